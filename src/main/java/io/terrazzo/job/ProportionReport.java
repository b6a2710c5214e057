package io.terrazzo.job;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.input.field.FieldValues;
import io.terrazzo.io.core.Json;
import io.terrazzo.io.core.JsonObjects;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The proportions asked for and reached: over all active cells, and by layer, zone and block of the map. */
public final class ProportionReport {
    /** The map is cut into this many blocks along x and along y. */
    private static final int BLOCKS = 4;

    private final Site site;
    private final Proportions asked;
    private final float[] codes;
    private final List<int[]> zones = new ArrayList<>();
    private final boolean mapped;

    /** Adds what the active cells of a stretch of a row hold to a sum for each category. */
    private interface Tally {
        void add(int x, int endX, int y, int z, double[] sums);
    }

    ProportionReport(FieldValues document, Site site, Proportions asked, float[] codes) {
        this.site = site;
        this.asked = asked;
        this.codes = codes;
        boolean maps = document.has("arealProportions");
        for (Object zone : document.list("zones")) {
            zones.add(Proportions.layersOf(zone));
            maps |= Json.members(zone).containsKey("map");
        }
        mapped = maps;
    }

    public Map<String, Object> asked() {
        double[] proportions = new double[codes.length];
        if (!asked.isLocal()) {
            asked.at(0, 0, 0, proportions);
            return Map.of("overall", byCode(new double[][] {proportions}, false));
        }
        return report((x, endX, y, z, sums) -> {
            for (; x < endX; x++) {
                if (site.active(site.shape().index(x, y, z))) {
                    asked.at(x, y, z, proportions);
                    for (int k = 0; k < proportions.length; k++) {
                        sums[k] += proportions[k];
                    }
                }
            }
        });
    }

    Map<String, Object> reached(CategoricalGrid grid) {
        byte[] cells = grid.cells();
        return report((x, endX, y, z, sums) -> {
            for (int cell = grid.shape().index(x, y, z), end = cell + endX - x; cell < end; cell++) {
                if (cells[cell] != CategoricalGrid.UNKNOWN) {
                    sums[cells[cell] & 0xff]++;
                }
            }
        });
    }

    private Map<String, Object> report(Tally tally) {
        Shape shape = site.shape();
        double[][] overall = new double[1][codes.length];
        double[][] layers = new double[shape.nz()][codes.length];
        double[][] blocks = new double[BLOCKS * BLOCKS][codes.length];
        for (int z = 0; z < shape.nz(); z++) {
            for (int block = 0; block < blocks.length; block++) {
                double[] sums = new double[codes.length];
                int column = block % BLOCKS;
                for (int y = edge(1, block / BLOCKS); y < edge(1, block / BLOCKS + 1); y++) {
                    tally.add(edge(0, column), edge(0, column + 1), y, z, sums);
                }
                add(sums, overall[0]);
                add(sums, layers[z]);
                add(sums, blocks[block]);
            }
        }
        Map<String, Object> report = JsonObjects.of("overall", byCode(overall, false));
        if (asked.isLocal() && shape.nz() > 1) {
            report.put("byLayer", byCode(layers, true));
        }
        if (!zones.isEmpty()) {
            report.put("byZone", byCode(byZone(layers), true));
        }
        if (mapped) {
            report.put("byBlock", byCode(blocks, true));
        }
        return report;
    }

    private int edge(int axis, int block) {
        return (int) ((long) site.shape().size(axis) * block / BLOCKS);
    }

    private double[][] byZone(double[][] layers) {
        double[][] sums = new double[zones.size()][codes.length];
        for (int zone = 0; zone < sums.length; zone++) {
            for (int z = zones.get(zone)[0]; z <= zones.get(zone)[1]; z++) {
                add(layers[z], sums[zone]);
            }
        }
        return sums;
    }

    private static void add(double[] part, double[] sums) {
        for (int k = 0; k < part.length; k++) {
            sums[k] += part[k];
        }
    }

    /** A part without active cells has NaN, which JSON shows as null. */
    private Map<String, Object> byCode(double[][] parts, boolean asLists) {
        Map<String, Object> json = new LinkedHashMap<>();
        for (int k = 0; k < codes.length; k++) {
            List<Double> proportions = new ArrayList<>();
            for (double[] sums : parts) {
                double total = Arrays.stream(sums).reduce(0, Double::sum);
                proportions.add(Json.rounded(sums[k] / total));
            }
            json.put(CategoricalGrid.label(codes[k]), asLists ? proportions : proportions.get(0));
        }
        return json;
    }
}
