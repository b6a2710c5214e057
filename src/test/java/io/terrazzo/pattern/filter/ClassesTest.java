package io.terrazzo.pattern.filter;

import static io.terrazzo.method.Images.drawn;
import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.filter.DataEvent.Weights;
import io.terrazzo.pattern.filter.PatternClasses.Distance;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class ClassesTest {
    private static final Template ROW = Template.of(new Shape(4, 1, 1));

    @Test
    void theCrossPartitionCutsEachScoreByFrequency() {
        float[][] scores = {{1, 2, 3, 400, 500, 600}, {9, 1, 9, 1, 1, 9}};

        assertThat(CrossPartition.classify(scores, 2, 99)).containsExactly(0, 1, 0, 2, 2, 3);
        assertThat(CrossPartition.classify(scores, 2, 3)).containsExactly(0, 0, 0, 1, 1, 1);
    }

    @Test
    void equalScoresShareABinAndLeaveTheOthersToTheRest() {
        float[][] scores = {{0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4}};

        assertThat(CrossPartition.classify(scores, 3, 99)).containsExactly(0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 2, 2);
    }

    @Test
    void kMeansUsesAllScoresTogether() {
        float[][] scores = {{0, 1, 100, 101, 0, 1}, {0, 1, 0, 1, 100, 101}};

        int[] classes = KMeans.classify(scores, 3);

        assertThat(new int[] {classes[0], classes[2], classes[4]})
                .containsExactly(classes[1], classes[3], classes[5])
                .doesNotHaveDuplicates();
        assertThat(KMeans.classify(new float[][] {{7, 7, 7}}, 2)).containsOnly(0);
    }

    @Test
    void aPrototypeIsTheMeanOfItsMembers() {
        PatternClasses classes = classes(Distance.MANHATTAN, new int[] {5, 5, 2}, "1100", "1000", "0001");

        assertThat(classes.count()).isEqualTo(2);
        assertThat(IntStream.range(4, 8).map(feature -> classes.prototype(1, feature)))
                .containsExactly(255, 128, 0, 0);
    }

    /** The first class is all shale, and the second has a third of sand at every node but the last. */
    @Test
    void theManhattanDistanceFavoursThePurePrototypeAndTheEuclideanTheFittingOne() {
        String[] rows = {"0000", "1000", "0100", "0010"};
        int[] classOf = {0, 1, 1, 1};

        // 1 against 4/3, and when squared 1 against 2/3.
        assertThat(nearest(classes(Distance.MANHATTAN, classOf, rows), "1000", new Weights(1, 1, 1, 1)))
                .containsExactly(0);
        assertThat(nearest(classes(Distance.EUCLIDEAN, classOf, rows), "1000", new Weights(1, 1, 1, 1)))
                .containsExactly(1);
        assertThat(nearest(classes(Distance.BINARY, classOf, rows), "1000", new Weights(1, 1, 1, 1)))
                .containsExactly(0, 1);
    }

    @Test
    void aHardDatumCanOutweighTheOtherNodes() {
        PatternClasses classes = classes(Distance.MANHATTAN, new int[] {0, 1}, "0000", "1111");

        assertThat(nearest(classes, "H000", new Weights(2, 1, 1, 1))).containsExactly(0);
        assertThat(nearest(classes, "H000", new Weights(4, 1, 1, 1))).containsExactly(1);
    }

    @Test
    void theSecondSearchTakesTheNearestThenTheMostFrequentThenAny() {
        Patterns distinct = Patterns.scan(
                        QuantizedImage.linear(drawn(2, "0000", "0000", "0000", "1000", "1001", "1001", "1101", "1101")),
                        ROW)
                .distinct();
        PatternClasses bin = new PatternClasses(distinct, new int[distinct.count()], Distance.MANHATTAN);

        assertThat(rows(bin, "1..0")).containsExactly(3);
        assertThat(rows(bin, "10..")).containsExactly(4);
        assertThat(rows(bin, "1...")).containsExactly(4, 6);
    }

    @Test
    void theExhaustiveSearchDrawsAmongTheNearestWholePatterns() {
        // The first event fits better where a window would wrap round a row or cover the unknown cell.
        QuantizedImage levels = QuantizedImage.linear(drawn(3, "00012", "12000", "121.0", "02120"));
        Search search = new ExhaustiveSearch(levels, ROW).by(new Weights(1, 1, 1, 1));

        assertThat(IntStream.range(0, 30).map(seed -> search.choose(event("1212"), RandomStream.of(seed))))
                .containsOnly(15);
        assertThat(IntStream.range(0, 30).map(seed -> search.choose(event(".0.."), RandomStream.of(seed))))
                .containsOnly(0, 1, 6);
    }

    private static PatternClasses classes(Distance distance, int[] classOf, String... rows) {
        return new PatternClasses(Patterns.scan(QuantizedImage.linear(drawn(2, rows)), ROW), classOf, distance);
    }

    private static int[] nearest(PatternClasses classes, String event, Weights weights) {
        return IntStream.range(0, 30)
                .map(seed -> classes.prototypes().nearest(event(event), weights, RandomStream.of(seed)))
                .distinct()
                .sorted()
                .toArray();
    }

    private static int[] rows(PatternClasses bin, String event) {
        return IntStream.range(0, 30)
                .map(seed -> bin.nearestMember(0, event(event), new Weights(1, 1, 1, 1), RandomStream.of(seed)) / 4)
                .distinct()
                .sorted()
                .toArray();
    }

    /** A digit is a pasted node, H a hard datum of category 1 and a dot unknown. */
    private static DataEvent event(String nodes) {
        DataEvent event = new DataEvent(ROW);
        for (int node = 0; node < nodes.length(); node++) {
            char symbol = nodes.charAt(node);
            if (symbol == 'H') {
                event.add(DataEvent.HARD, node, (short) 1);
            } else if (symbol != '.') {
                event.add(DataEvent.PASTED, node, (short) (symbol - '0'));
            }
        }
        return event;
    }
}
