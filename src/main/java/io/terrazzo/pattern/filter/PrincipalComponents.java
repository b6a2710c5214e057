package io.terrazzo.pattern.filter;

import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.QuantizedImage;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.QRDecomposition;

/**
 * The leading eigenvectors of the patterns' covariance C, by subspace iteration. C itself, which has millions of entries
 * in 3D, is never formed.
 */
final class PrincipalComponents {
    /** Vectors beyond the wanted ones make those converge sooner. */
    private static final int SPARE_VECTORS = 6;

    private static final int ITERATIONS = 6;
    private static final int MOST_PATTERNS = 8192;
    private static final int FEWEST_PATTERNS = 512;
    private static final int MOST_NODES_IN_ALL = 1 << 23;

    private final Patterns patterns;
    private final int[] sample;
    private final PatternRuns steps;
    private final double[] mean;

    PrincipalComponents(Patterns patterns) {
        this.patterns = patterns;
        int affordable = Math.max(FEWEST_PATTERNS, MOST_NODES_IN_ALL / patterns.offsets().length);
        sample = Patterns.sample(IntStream.range(0, patterns.count()).toArray(), Math.min(MOST_PATTERNS, affordable));
        steps = new PatternRuns(patterns);
        mean = new double[patterns.features() + 1];
        for (int pattern : sample) {
            steps.of(pattern).addTo(mean, new double[] {1});
        }
        PatternRuns.accumulate(mean, 1);
        Arrays.setAll(mean, feature -> mean[feature] / sample.length);
    }

    /** As filters, the largest eigenvalue first. */
    Filters leading(int wanted) {
        int width = Math.min(patterns.features(), wanted + SPARE_VECTORS);
        RandomStream random = RandomStream.of(0);
        DMatrixRMaj image = new DMatrixRMaj(patterns.features(), width);
        Arrays.setAll(image.data, i -> random.nextDouble() - 0.5);
        DMatrixRMaj basis = image;
        for (int i = 0; i <= ITERATIONS; i++) {
            basis = orthonormal(image);
            image = covarianceTimes(basis);
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(width, true, true);
        if (!eigen.decompose(CommonOps_DDRM.multTransA(basis, image, null))) {
            throw new IllegalStateException("The eigenvalues of the patterns' covariance did not converge");
        }
        Integer[] order = IntStream.range(0, width).boxed().toArray(Integer[]::new);
        Arrays.sort(order, Comparator.comparingDouble(i -> -eigen.getEigenvalue(i).real));
        double[][] weights = new double[Math.min(wanted, width)][];
        double[] shares = new double[weights.length];
        double total = totalVariance();
        for (int i = 0; i < weights.length; i++) {
            weights[i] = withFixedSign(CommonOps_DDRM.mult(basis, eigen.getEigenVector(order[i]), null).data);
            shares[i] = total > 0 ? Math.max(0, eigen.getEigenvalue(order[i]).real / total) : 0;
        }
        return new Filters(patterns.template().nodes(), weights, shares);
    }

    /** C × V is the mean of x (x − mean)ᵀ V over the patterns x. */
    private DMatrixRMaj covarianceTimes(DMatrixRMaj vectors) {
        int width = vectors.numCols;
        double[] tails = PatternRuns.tails(vectors.data, width);
        double[] ofMean = new double[width];
        for (int i = 0; i < vectors.data.length; i++) {
            ofMean[i % width] += mean[i / width] * vectors.data[i];
        }
        double[] sums = new double[tails.length];
        double[] scores = new double[width];
        for (int pattern : sample) {
            steps.of(pattern).project(tails, scores);
            Arrays.setAll(scores, i -> (scores[i] - ofMean[i]) / sample.length);
            steps.addTo(sums, scores);
        }
        PatternRuns.accumulate(sums, width);
        return DMatrixRMaj.wrap(vectors.numRows, width, Arrays.copyOf(sums, vectors.data.length));
    }

    /** The trace of C. */
    private double totalVariance() {
        QuantizedImage levels = patterns.levels();
        long squares = 0;
        for (int pattern : sample) {
            for (int offset : patterns.offsets()) {
                long value = levels.isCategorical() ? QuantizedImage.TOP : levels.at(patterns.origin(pattern) + offset);
                squares += value * value;
            }
        }
        double variance = (double) squares / sample.length;
        for (double value : mean) {
            variance -= value * value;
        }
        return variance;
    }

    private static DMatrixRMaj orthonormal(DMatrixRMaj vectors) {
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(vectors.numRows, vectors.numCols);
        // It reports dependent columns, which an image with few patterns gives, but Q is orthonormal all the same.
        qr.decompose(vectors.copy());
        return qr.getQ(null, true);
    }

    /** The weight of largest size is made positive. */
    private static double[] withFixedSign(double[] weights) {
        double largest = 0;
        for (double weight : weights) {
            largest = Math.abs(weight) > Math.abs(largest) ? weight : largest;
        }
        double sign = largest < 0 ? -1 : 1;
        return Arrays.stream(weights).map(weight -> sign * weight).toArray();
    }
}
