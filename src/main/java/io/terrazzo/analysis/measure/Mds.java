package io.terrazzo.analysis.measure;

import io.terrazzo.grid.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Classical multidimensional scaling: the image and the realizations as points of a plane, about as far apart as a
 * distance says they are.
 *
 * @param explained the share of the points' scatter that each of the two axes shows
 * @param ensembles for each, the points of its first realizations
 */
public record Mds(String distance, double[] explained, double[] image, List<List<double[]>> ensembles) {

    /** One plot for each distance that is defined for realizations of one shape. */
    public static List<Mds> plots(Reference reference, Shape shape, List<List<DistanceFeatures>> all) {
        PatternHistograms patterns = reference.patterns;
        DistanceFeatures image = DistanceFeatures.of(reference.image, shape, patterns, reference.clusters, patterns);
        boolean continuous = reference.image.continuous();
        Function<DistanceFeatures, PatternHistograms> global =
                reference.sparse() ? DistanceFeatures::clusters : DistanceFeatures::patterns;
        return Stream.of(
                        of("euclidean", image, all, (a, b) -> a.euclidean(b, continuous)),
                        of("modified-hausdorff", image, all, DistanceFeatures::hausdorff),
                        of("jensen-shannon", image, all, (a, b) -> distance(global.apply(a), global.apply(b))),
                        of("local-jensen-shannon", image, all, (a, b) -> distance(a.local(), b.local())))
                .flatMap(Optional::stream)
                .toList();
    }

    /** The root of the divergence is a true distance. */
    private static double distance(PatternHistograms first, PatternHistograms second) {
        return Math.sqrt(first.divergence(second));
    }

    /** Empty if the distance is undefined for some pair. */
    static <T> Optional<Mds> of(String name, T image, List<List<T>> ensembles, ToDoubleBiFunction<T, T> distance) {
        List<T> all = new ArrayList<>(List.of(image));
        ensembles.forEach(all::addAll);
        double[][] squares = new double[all.size()][all.size()];
        for (int i = 0; i < all.size(); i++) {
            for (int j = 0; j < i; j++) {
                squares[i][j] = Math.pow(distance.applyAsDouble(all.get(i), all.get(j)), 2);
                squares[j][i] = squares[i][j];
                if (!Double.isFinite(squares[i][j])) {
                    return Optional.empty();
                }
            }
        }
        double[][] points = new double[all.size()][2];
        double[] explained = embed(innerProducts(squares), points);
        List<List<double[]>> groups = new ArrayList<>();
        int next = 1;
        for (List<T> ensemble : ensembles) {
            groups.add(Arrays.asList(points).subList(next, next + ensemble.size()));
            next += ensemble.size();
        }
        return Optional.of(new Mds(name, explained, points[0], groups));
    }

    private static DMatrixRMaj innerProducts(double[][] squares) {
        double[] means = Arrays.stream(squares).mapToDouble(Spread::mean).toArray();
        double mean = Spread.mean(means);
        DMatrixRMaj products = new DMatrixRMaj(means.length, means.length);
        for (int i = 0; i < means.length; i++) {
            for (int j = 0; j < means.length; j++) {
                products.set(i, j, (means[i] + means[j] - squares[i][j] - mean) / 2);
            }
        }
        return products;
    }

    private static double[] embed(DMatrixRMaj products, double[][] points) {
        var eigen = DecompositionFactory_DDRM.eig(points.length, true, true);
        if (!eigen.decompose(products)) {
            throw new IllegalStateException("The eigenvalues of a symmetric matrix did not converge");
        }
        double[] values = new double[points.length];
        Arrays.setAll(values, i -> Math.max(0, eigen.getEigenvalue(i).real));
        List<Integer> order = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -values[i]))
                .toList();
        double[] explained = new double[2];
        for (int axis = 0; axis < 2; axis++) {
            DMatrixRMaj vector = eigen.getEigenVector(order.get(axis));
            double value = values[order.get(axis)];
            double scale = Math.copySign(Math.sqrt(value), -vector.get(0)); // the image goes to the lower left
            for (int i = 0; i < points.length; i++) {
                points[i][axis] = scale * vector.get(i);
            }
            explained[axis] = value / Arrays.stream(values).sum();
        }
        return explained;
    }
}
