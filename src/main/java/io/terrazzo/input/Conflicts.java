package io.terrazzo.input;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.file.GridDefinition;
import io.terrazzo.input.file.JobFiles;
import io.terrazzo.io.core.JsonObjects;
import io.terrazzo.pattern.Axes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Finds the hard data that, with their nearest neighbours, form a data event which the image shows nowhere. */
final class Conflicts {
    private static final int RADIUS = 4;
    private static final int NEIGHBOURS = 8;

    /** A continuous datum matches the image's values in its own tenth of the range and in the two beside it. */
    private static final int BINS = 10;

    private static final int MOST_CHECKED = 10_000;
    private static final int MOST_LISTED = 100;

    /** Words of the image to compare in all, so that the report never takes longer than about a realization. */
    private static final long BUDGET = 40_000_000;

    private final Grid image;
    private final GridDefinition grid;
    private final HardData hard;
    private final float min;
    private final float max;
    private final long[][] matching = new long[CategoricalGrid.MAX_CATEGORIES][];
    private final Map<String, Boolean> shown = new HashMap<>();
    private long spent;

    Conflicts(Grid image, GridDefinition grid, HardData hard) {
        this.image = image;
        this.grid = grid;
        this.hard = hard;
        min = image instanceof ContinuousGrid values ? values.min() : 0;
        max = image instanceof ContinuousGrid values ? values.max() : 0;
    }

    /** The report for run.json. Of very many data, an evenly spread part is checked. */
    Map<String, Object> report(IntFunction<String> origins, JobFiles job) {
        List<Object> listed = new ArrayList<>();
        int checked = 0;
        int conflicting = 0;
        int step = 1 + (hard.count() - 1) / MOST_CHECKED;
        for (long datum = 0; datum < hard.count() && spent < BUDGET; datum += step, checked++) {
            List<Integer> event = unseenEvent((int) datum);
            if (!event.isEmpty() && conflicting++ < MOST_LISTED) {
                listed.add(describe(event, origins));
            }
        }
        if (conflicting > 0) {
            job.warn(conflicting + " of " + checked + (checked < hard.count() ? " checked" : "")
                    + " hard data conflict with the image: it nowhere shows them together with their neighbours."
                    + " They are honoured all the same; hardData.conflicts in run.json lists them.");
        }
        return JsonObjects.of(
                "cells", hard.count(), "checked", checked, "conflicting", conflicting, "conflicts", listed);
    }

    /** A datum and the fewest of its nearest neighbours that the image never shows; empty if it shows them all. */
    private List<Integer> unseenEvent(int datum) {
        List<Integer> event = nearest(datum);
        if (image instanceof ContinuousGrid && (hard.raw(datum) < min || hard.raw(datum) > max)) {
            return event.subList(0, 1);
        }
        if (event.size() == 1 || isShown(event)) {
            return List.of();
        }
        int length = 2;
        while (isShown(event.subList(0, length))) {
            length++;
        }
        return event.subList(0, length);
    }

    /** The datum itself, then its neighbours by distance. */
    private List<Integer> nearest(int datum) {
        Box around = Axes.cell(grid.shape(), hard.cell(datum)).grow(reach(0), reach(1), reach(2));
        LongStream.Builder byDistance = LongStream.builder();
        hard.forEachIn(around, other -> {
            int[] lag = lag(datum, other);
            long distance = (long) lag[0] * lag[0] + (long) lag[1] * lag[1] + (long) lag[2] * lag[2];
            byDistance.add(distance << 32 | other);
        });
        LongStream nearest = byDistance.build().sorted().limit(NEIGHBOURS + 1);
        return nearest.mapToObj(key -> (int) key).toList();
    }

    private int reach(int axis) {
        return Math.min(RADIUS, image.shape().size(axis) / 4);
    }

    private int[] lag(int from, int to) {
        Shape shape = grid.shape();
        int a = hard.cell(from);
        int b = hard.cell(to);
        return new int[] {shape.x(b) - shape.x(a), shape.y(b) - shape.y(a), shape.z(b) - shape.z(a)};
    }

    private boolean isShown(List<Integer> event) {
        int[][] lags = new int[event.size()][];
        long[][] cells = new long[event.size()][];
        StringBuilder key = new StringBuilder();
        for (int i = 0; i < lags.length; i++) {
            lags[i] = lag(event.get(0), event.get(i));
            int level = level(hard.raw(event.get(i)));
            cells[i] = cellsMatching(level);
            key.append((char) lags[i][0])
                    .append((char) lags[i][1])
                    .append((char) lags[i][2])
                    .append((char) level);
        }
        return shown.computeIfAbsent(key.toString(), unused -> occurs(lags, cells));
    }

    /** Tries 64 places of the image at once, by ANDing each neighbour's bits shifted by its lag. */
    private boolean occurs(int[][] lags, long[][] cells) {
        Shape shape = image.shape();
        for (int word = 0; word < cells[0].length; word++) {
            long places = cells[0][word];
            for (int i = 1; i < lags.length && places != 0; i++, spent++) {
                places &= bitsAt(cells[i], word * 64L + shape.index(lags[i][0], lags[i][1], lags[i][2]));
            }
            for (; places != 0; places &= places - 1) {
                if (fitsAt(word * 64 + Long.numberOfTrailingZeros(places), lags)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A shift of the flat array wraps round the image's edges, where it finds no real neighbours. */
    private boolean fitsAt(int cell, int[][] lags) {
        Shape shape = image.shape();
        for (int[] lag : lags) {
            if (!shape.contains(shape.x(cell) + lag[0], shape.y(cell) + lag[1], shape.z(cell) + lag[2])) {
                return false;
            }
        }
        return true;
    }

    private static long bitsAt(long[] bits, long first) {
        int word = (int) (first >> 6);
        int shift = (int) (first & 63);
        long low = word >= 0 && word < bits.length ? bits[word] : 0;
        long high = word >= -1 && word + 1 < bits.length ? bits[word + 1] : 0;
        return shift == 0 ? low : low >>> shift | high << (64 - shift);
    }

    private int level(float raw) {
        if (image instanceof CategoricalGrid) {
            return (int) raw;
        }
        return Math.max(0, Math.min(BINS - 1, (int) ((raw - min) / (max - min) * BINS)));
    }

    private long[] cellsMatching(int level) {
        if (matching[level] == null) {
            int tolerance = image instanceof CategoricalGrid ? 0 : 1;
            int count = image.shape().cells();
            long[] bits = new long[count / 64 + 1];
            for (int cell = 0; cell < count; cell++) {
                if (image.known(cell) && Math.abs(level(image.raw(cell)) - level) <= tolerance) {
                    bits[cell >> 6] |= 1L << cell;
                }
            }
            matching[level] = bits;
        }
        return matching[level];
    }

    private Map<String, Object> describe(List<Integer> event, IntFunction<String> origins) {
        int cell = hard.cell(event.get(0));
        float raw = hard.raw(event.get(0));
        Map<String, Object> conflict = JsonObjects.of("cell", grid.indices(cell));
        conflict.put("value", image instanceof CategoricalGrid facies ? facies.codes()[(int) raw] : raw);
        conflict.put("from", origins.apply(cell));
        conflict.put("reason", event.size() == 1 ? "range" : "pattern");
        IntStream others = event.stream().skip(1).mapToInt(hard::cell);
        conflict.put("with", others.mapToObj(grid::indices).toList());
        return conflict;
    }
}
