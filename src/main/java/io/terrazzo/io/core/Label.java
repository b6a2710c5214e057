package io.terrazzo.io.core;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a format has no place for, kept in one of its comments as lines of ASCII such as {@code terrazzo-1 size 5 4 3}.
 * A reader passes over keys and versions that it does not know.
 */
public final class Label {
    private static final String MARK = "terrazzo-1 ";

    private final Map<String, String> entries = new LinkedHashMap<>();

    public static Label of(Grid grid) {
        Shape s = grid.shape();
        Geometry g = grid.geometry();
        Label label = new Label()
                .with("size", Numbers.join(s.nx(), s.ny(), s.nz()))
                .with("origin", Numbers.join(g.x0(), g.y0(), g.z0()))
                .with("spacing", Numbers.join(g.dx(), g.dy(), g.dz()));
        return g.epsg() == 0 ? label : label.with("epsg", Integer.toString(g.epsg()));
    }

    public static Label parse(List<String> lines) {
        Label label = new Label();
        for (String line : lines) {
            String[] words = line.substring(line.indexOf(MARK) + 1).strip().split(" ", 3);
            if (line.contains(MARK) && words.length == 3) {
                label.entries.putIfAbsent(words[1], words[2]);
            }
        }
        return label;
    }

    public Label with(String key, String value) {
        entries.put(key, value);
        return this;
    }

    public Label withName(String name) {
        return with("name", URLEncoder.encode(name, StandardCharsets.UTF_8));
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        entries.forEach((key, value) -> lines.add(MARK + key + " " + value));
        return lines;
    }

    public boolean has(String key) {
        return entries.containsKey(key);
    }

    public double[] numbers(String key) {
        return Arrays.stream(entries.getOrDefault(key, "").split(" ", -1))
                .mapToDouble(word -> Numbers.require(word, "the file's " + key + " comment is damaged"))
                .toArray();
    }

    private double[] triple(String key) {
        double[] numbers = numbers(key);
        if (numbers.length != 3) {
            throw new InputException("The file's " + key + " comment is damaged: it needs three numbers.");
        }
        return numbers;
    }

    public String name() {
        try {
            return URLDecoder.decode(entries.getOrDefault("name", Names.DEFAULT), StandardCharsets.UTF_8);
        } catch (IllegalArgumentException damaged) {
            return Names.DEFAULT;
        }
    }

    public Optional<Shape> shape() {
        return has("size") ? Optional.of(triple("size")).map(n -> OpenFile.shape(n[0], n[1], n[2])) : Optional.empty();
    }

    public Geometry geometry() {
        if (!has("origin")) {
            return Geometry.UNIT;
        }
        double[] o = triple("origin");
        double[] d = triple("spacing");
        return new Geometry(o[0], o[1], o[2], d[0], d[1], d[2], has("epsg") ? (int) numbers("epsg")[0] : 0);
    }
}
