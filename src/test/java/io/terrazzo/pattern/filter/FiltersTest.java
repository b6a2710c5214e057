package io.terrazzo.pattern.filter;

import static io.terrazzo.method.Images.drawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.method.Images;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.junit.jupiter.api.Test;

final class FiltersTest {
    private static final Shape TEMPLATE = new Shape(5, 4, 1);

    @Test
    void fixedFiltersAreTheAverageGradientAndCurvatureAlongEachAxis() {
        Patterns patterns = scan(drawn(2, "10000", "00000", "00000"), new Shape(5, 3, 1));

        assertThat(Arrays.stream(DirectionalScores.of(patterns))
                        .map(score -> Math.round(score[0] / QuantizedImage.TOP)))
                .containsExactly(0, 0, -4, -2, 4, 2);
    }

    @Test
    void fixedScoresMatchTheirWeightsAppliedNodeByNodeOnACoarseGrid() {
        int[][] weights = {
            {0, 2, 4, 2, 0}, {0, 2, 0}, {0, 2, 2, 0},
            {-4, -2, 0, 2, 4}, {-2, 0, 2}, {-3, -1, 1, 3},
            {4, 0, -4, 0, 4}, {2, -2, 2}, {3, -1, -1, 3}
        };
        Shape nodes = new Shape(5, 3, 4);
        QuantizedImage levels = QuantizedImage.linear(Images.waves(new Shape(12, 11, 5), ValueType.CONTINUOUS, 1));
        Patterns patterns = Patterns.scan(levels, new Template(nodes, new Shape(2, 4, 1)));

        float[][] expected = new float[weights.length][patterns.count()];
        for (int pattern = 0; pattern < patterns.count(); pattern++) {
            for (int node = 0; node < nodes.cells(); node++) {
                int[] along = {nodes.x(node), nodes.y(node), nodes.z(node)};
                int cell = patterns.origin(pattern) + levels.shape().index(2 * along[0], 4 * along[1], along[2]);
                for (int filter = 0; filter < weights.length; filter++) {
                    expected[filter][pattern] += weights[filter][along[filter % 3]] * levels.at(cell);
                }
            }
        }

        assertThat(DirectionalScores.of(patterns)).isDeepEqualTo(expected);
    }

    @Test
    void aVolumeHasNineFixedFiltersForEachIndicatorButOne() {
        Shape cube = new Shape(3, 3, 3);
        Shape volume = new Shape(12, 12, 12);

        assertThat(DirectionalScores.of(scan(Images.waves(volume, ValueType.CONTINUOUS, 1), cube)).length)
                .isEqualTo(9);
        assertThat(DirectionalScores.of(scan(Images.waves(volume, ValueType.CATEGORICAL, 1), cube)).length)
                .isEqualTo(18);
    }

    @Test
    void adaptiveFiltersMatchAFullDecompositionOfTheCovariance() {
        for (ValueType type : ValueType.values()) {
            Patterns patterns = scan(Images.waves(new Shape(40, 30, 1), type, 1), TEMPLATE);
            DMatrixRMaj x = centred(patterns);
            DMatrixRMaj covariance = CommonOps_DDRM.multTransA(x, x, null);
            double trace = CommonOps_DDRM.trace(covariance);
            var eigen = DecompositionFactory_DDRM.eig(x.numCols, false, true);
            eigen.decompose(covariance.copy());
            double[] shares = IntStream.range(0, x.numCols)
                    .mapToDouble(i -> eigen.getEigenvalue(i).real / trace)
                    .sorted()
                    .toArray();

            Filters filters = Filters.adaptive(patterns, 3);

            for (int filter = 0; filter < 3; filter++) {
                DMatrixRMaj vector = vector(filters, filter, patterns);
                DMatrixRMaj image = CommonOps_DDRM.mult(1 / trace, covariance, vector, null);
                double share = shares[shares.length - 1 - filter];
                assertThat(filters.share(filter)).isCloseTo(share, within(1e-6));
                assertThat(image.data)
                        .containsExactly(
                                Arrays.stream(vector.data).map(w -> w * share).toArray(), within(1e-4));
                assertThat(CommonOps_DDRM.dot(vector, vector)).isCloseTo(1, within(1e-9));
                float[] scores = filters.scores(patterns)[filter];
                DMatrixRMaj expected = CommonOps_DDRM.mult(x, vector, null);
                assertThat((double) scores[333] - scores[5])
                        .isCloseTo(expected.get(333) - expected.get(5), within(1e-3));
            }
        }
    }

    private static Patterns scan(Grid image, Shape template) {
        return Patterns.scan(QuantizedImage.linear(image), Template.of(template));
    }

    private static DMatrixRMaj vector(Filters filters, int filter, Patterns patterns) {
        return new DMatrixRMaj(IntStream.range(0, patterns.levels().channels())
                .mapToObj(category -> filters.weights(filter, category))
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }

    /** A row for each pattern, written out cell by cell, less the mean row. */
    private static DMatrixRMaj centred(Patterns patterns) {
        QuantizedImage levels = patterns.levels();
        DMatrixRMaj x = new DMatrixRMaj(patterns.count(), patterns.features());
        for (int pattern = 0; pattern < x.numRows; pattern++) {
            for (int node = 0; node < TEMPLATE.cells(); node++) {
                int level = levels.at(patterns.origin(pattern) + levels.shape().index(node % 5, node / 5, 0));
                x.set(
                        pattern,
                        levels.isCategorical() ? level * TEMPLATE.cells() + node : node,
                        levels.isCategorical() ? QuantizedImage.TOP : level);
            }
        }
        DMatrixRMaj sums = CommonOps_DDRM.sumCols(x, null);
        Arrays.setAll(x.data, i -> x.data[i] - sums.get(i % x.numCols) / x.numRows);
        return x;
    }
}
