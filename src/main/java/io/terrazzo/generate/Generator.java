package io.terrazzo.generate;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.platform.Heap;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Parameters;
import java.util.List;
import java.util.Map;

/** Makes training images. The same kind, shape, seed and options give the same cells on any machine. */
public final class Generator {
    private static final List<Kind> KINDS = List.of(new Channels(), new Fractures(), new Lenses(), new PorosityField());

    /** The most working memory that any kind needs for a cell. */
    private static final int BYTES_PER_CELL = 12;

    private Generator() {}

    /** The kinds and their options, described as methods are, so that listings and forms can treat both alike. */
    public static List<MethodInfo> kinds() {
        return KINDS.stream().map(Kind::info).toList();
    }

    /** Every option of a kind: those given, checked, and defaults chosen from the shape for the rest. */
    public static Parameters resolve(String kind, Shape shape, Map<String, ?> options) {
        Kind named = named(kind);
        return named.resolve(shape, Parameters.parse(named.info(), options));
    }

    public static Grid generate(String kind, Shape shape, long seed) {
        return generate(kind, shape, seed, Map.of());
    }

    /** An image of a kind; options are text, numbers or booleans, by the names in {@link #kinds()}. */
    public static Grid generate(String kind, Shape shape, long seed, Map<String, ?> options) {
        Parameters resolved = resolve(kind, shape, options);
        Heap.require((long) shape.cells() * BYTES_PER_CELL, shape);
        return named(kind).draw(shape, resolved, RandomStream.of(seed));
    }

    private static Kind named(String name) {
        List<String> names = kinds().stream().map(MethodInfo::name).toList();
        if (!names.contains(name)) {
            throw InputException.in(
                    "kind", "There is no kind of image '" + name + "'; choose " + String.join(", ", names) + ".");
        }
        return KINDS.get(names.indexOf(name));
    }
}
