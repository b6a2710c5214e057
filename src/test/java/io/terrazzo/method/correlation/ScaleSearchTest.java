package io.terrazzo.method.correlation;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.Images;
import io.terrazzo.method.correlation.Relocation.Datum;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.ValidOrigins;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class ScaleSearchTest {
    private static final Grid FIELD = Images.waves(new Shape(80, 64, 1), ValueType.CONTINUOUS, 1);
    private static final Pyramid PYRAMID = Pyramid.of(FIELD, 3, new int[] {8, 8, 0});

    /** 111 lies at 0, 110 at 1, 101 at 2, 011 at 3 and 110 at 4; the rest have fewer ones. */
    private static final Grid ROW = Images.drawn(3, "1110110020");

    /** The places in the row that are ever chosen for an overlap. */
    private static Set<Integer> chosen(int candidates, String overlap, Datum... data) {
        Pyramid flat = Pyramid.of(ROW, 1, new int[3]);
        Grid known = Images.drawn(3, overlap);
        QuantizedPatch scaled =
                new QuantizedPatch(known.shape(), QuantizedImage.linear(known).widened());
        TileEvent event = new TileEvent(true, scaled, List.of(data), 1, null);
        ScaleSearch search = new ScaleSearch(new ValidOrigins(ROW), flat, candidates, 0);
        return IntStream.range(0, 60)
                .mapToObj(seed -> search.find(event, RandomStream.of(seed)).corner()[0])
                .collect(Collectors.toSet());
    }

    @Test
    void drawsAmongTheBestCandidatesAndSettlesTiesByLot() {
        assertThat(chosen(1, "111")).containsExactly(0);
        assertThat(chosen(5, "111")).containsExactlyInAnyOrder(0, 1, 2, 3, 4);
        assertThat(chosen(1, "110")).containsExactlyInAnyOrder(1, 4);
    }

    @Test
    void aCandidateThatHoldsTheHardDataBeatsAnyThatDoesNot() {
        assertThat(chosen(5, "11.", new Datum(2, 0, 0, 2))).containsExactly(6);
    }

    @Test
    void theCoTemplateChoosesThePatternThatLeadsToTheDatumAhead() {
        assertThat(chosen(1, "110", new Datum(4, 0, 0, 2))).containsExactly(4);
        assertThat(chosen(1, "110", new Datum(4, 0, 0, 1))).containsExactly(1);
    }

    @Test
    void theSearchBoxIsTwiceTheTemplateUnlessItsMarginIsLess() {
        Pyramid.Scale coarse = PYRAMID.scales().get(1);
        Pyramid.Scale fine = PYRAMID.scales().get(0);
        Shape template = new Shape(16, 12, 1);

        assertThat(ScaleSearch.searchBox(new int[] {10, 10, 0}, coarse, fine, template, 100))
                .isEqualTo(new Box(12, 14, 0, 32, 24, 1));
        assertThat(ScaleSearch.searchBox(new int[] {10, 10, 0}, coarse, fine, template, 2))
                .isEqualTo(new Box(18, 18, 0, 20, 16, 1));
        assertThat(ScaleSearch.searchBox(new int[] {0, 26, 0}, coarse, fine, template, 100))
                .isEqualTo(new Box(0, 40, 0, 32, 24, 1));
    }

    @Test
    void thePyramidLeadsDownToAPatternThatLiesBetweenCoarseCells() {
        QuantizedPatch piece = PYRAMID.scales().get(0).image().crop(new Box(37, 19, 0, 24, 24, 1));

        ScaleSearch.Choice choice = new ScaleSearch(new ValidOrigins(FIELD), PYRAMID, 1, 15)
                .find(new TileEvent(false, piece, List.of(), 0, null), RandomStream.of(1));

        assertThat(choice.corner()).containsExactly(37, 19, 0);
    }
}
