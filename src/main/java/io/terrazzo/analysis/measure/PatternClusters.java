package io.terrazzo.analysis.measure;

import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Cluster-based histograms of patterns at one resolution. The image's windows fall into clusters by k-means, and a
 * grid's histogram counts its windows by their nearest prototype. It stays dense where patterns seldom repeat exactly.
 */
final class PatternClusters {
    private static final int CLUSTERS = 48;
    private static final int TRAINING_WINDOWS = 3_000;
    private static final int COUNTED_WINDOWS = 10_000;
    private static final int ROUNDS = 8;

    /** A window as a sparse vector: for each of its cells an indicator's position, or a value. */
    private record Pattern(int[] features, float[] amounts) {}

    private final Shape window;
    private final int stride;
    private final int featuresPerCell;
    private final float centre;

    /** By feature, then by cluster, so that the inner loop runs along an array. */
    private float[][] prototypes = new float[0][];

    private float[] halfNorms = new float[0];

    PatternClusters(ClassifiedGrid image, Shape window, int stride) {
        this.window = window;
        this.stride = stride;
        featuresPerCell = image.continuous() ? 1 : image.classCount();
        centre = image.continuous() ? (float) Moments.of(image).mean() : 0;
        List<Pattern> patterns = new ArrayList<>();
        sample(image, TRAINING_WINDOWS, patterns::add);
        average(distinct(patterns).stream().map(List::of).toList());
        for (int round = 0; round < ROUNDS; round++) {
            List<List<Pattern>> clusters = new ArrayList<>();
            while (clusters.size() < halfNorms.length) {
                clusters.add(new ArrayList<>());
            }
            patterns.forEach(pattern -> clusters.get(nearest(pattern)).add(pattern));
            clusters.removeIf(List::isEmpty);
            average(clusters);
        }
    }

    Histogram histogram(ClassifiedGrid classified) {
        Histogram histogram = new Histogram();
        if (halfNorms.length > 0) {
            sample(classified, COUNTED_WINDOWS, pattern -> histogram.add(WindowKeys.key((float) nearest(pattern)), 1));
        }
        return histogram;
    }

    private static List<Pattern> distinct(List<Pattern> patterns) {
        Set<Integer> seen = new HashSet<>();
        int[] order = IntStream.range(0, patterns.size()).toArray();
        RandomStream.of(0).shuffle(order);
        List<Pattern> seeds = new ArrayList<>();
        for (int i = 0; i < order.length && seeds.size() < CLUSTERS; i++) {
            Pattern pattern = patterns.get(order[i]);
            if (seen.add(31 * Arrays.hashCode(pattern.features()) + Arrays.hashCode(pattern.amounts()))) {
                seeds.add(pattern);
            }
        }
        return seeds;
    }

    private void average(List<List<Pattern>> clusters) {
        prototypes = new float[window.cells() * featuresPerCell][clusters.size()];
        halfNorms = new float[clusters.size()];
        for (int cluster = 0; cluster < clusters.size(); cluster++) {
            List<Pattern> members = clusters.get(cluster);
            for (Pattern pattern : members) {
                for (int i = 0; i < window.cells(); i++) {
                    prototypes[pattern.features()[i]][cluster] += pattern.amounts()[i] / members.size();
                }
            }
            for (float[] feature : prototypes) {
                halfNorms[cluster] += feature[cluster] * feature[cluster] / 2;
            }
        }
    }

    /** Half the squared distance to a prototype is its half norm less the dot product, plus a constant. */
    private int nearest(Pattern pattern) {
        float[] distances = halfNorms.clone();
        for (int i = 0; i < pattern.features().length; i++) {
            float[] feature = prototypes[pattern.features()[i]];
            float amount = pattern.amounts()[i];
            for (int cluster = 0; cluster < distances.length; cluster++) {
                distances[cluster] -= amount * feature[cluster];
            }
        }
        int nearest = 0;
        for (int cluster = 1; cluster < distances.length; cluster++) {
            nearest = distances[cluster] < distances[nearest] ? cluster : nearest;
        }
        return nearest;
    }

    /** Visits the wholly known among up to {@code most} windows, one from each equal run of the corners. */
    private void sample(ClassifiedGrid classified, int most, Consumer<Pattern> visitor) {
        Shape shape = classified.shape();
        Shape extent = WindowKeys.extent(window, stride);
        if (!extent.fitsIn(shape)) {
            return;
        }
        int[] offsets = new int[window.cells()];
        Arrays.setAll(offsets, i -> stride * shape.index(window.x(i), window.y(i), window.z(i)));
        Shape corners = shape.placements(extent);
        for (int corner : CellSets.sample(corners.cells(), most)) {
            int first = shape.index(corners.x(corner), corners.y(corner), corners.z(corner));
            Pattern pattern = new Pattern(new int[offsets.length], new float[offsets.length]);
            if (read(classified, first, offsets, pattern)) {
                visitor.accept(pattern);
            }
        }
    }

    private boolean read(ClassifiedGrid classified, int first, int[] offsets, Pattern pattern) {
        boolean continuous = classified.continuous();
        for (int i = 0; i < offsets.length; i++) {
            int cell = first + offsets[i];
            if (classified.classAt(cell) == ClassifiedGrid.UNKNOWN) {
                return false;
            }
            pattern.features()[i] = continuous ? i : i * featuresPerCell + classified.classAt(cell);
            pattern.amounts()[i] = continuous ? classified.grid().value(cell) - centre : 1;
        }
        return true;
    }
}
