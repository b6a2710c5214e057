package io.terrazzo.method.filter;

import static io.terrazzo.method.Images.drawn;
import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.Images;
import io.terrazzo.method.Runs;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.filter.DataEvent;
import io.terrazzo.pattern.filter.DataEvent.Weights;
import io.terrazzo.pattern.filter.ExhaustiveSearch;
import io.terrazzo.pattern.filter.Search;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class CellStatesTest {
    private static final Grid IMAGE = drawn(3, "11111", "22222");
    private static final Box ROW = new Box(0, 0, 0, 5, 1, 1);

    @Test
    void laterPatternsGoRoundFrozenCellsUntilTheNextPass() {
        CellStates states = states(".....");
        states.paste(0, ROW);
        states.freeze(ROW.grow(-1, 0, 0));

        states.paste(5, ROW.shift(2, 0, 0));
        assertThat(Images.raw(states.canvas().grid())).containsExactly(1, 1, 1, 1, 2);
        assertThat(kinds(states)).containsExactly(0, 3, 2, 0);

        states.thaw();
        states.paste(5, ROW.shift(2, 0, 0));
        assertThat(Images.raw(states.canvas().grid())).containsExactly(1, 1, 2, 2, 2);
        assertThat(kinds(states)).containsExactly(0, 0, 3, 2);
    }

    @Test
    void aDatumStaysInTheEventWhileTheCanvasShowsWhatWasPasted() {
        CellStates states = states("..2..");

        states.paste(0, ROW);

        assertThat(kinds(states)).containsExactly(1, 0, 4, 0);
        assertThat(Images.raw(states.canvas().grid())).containsOnly(1);
        assertThat(states.canvas().sources()).containsExactly(0, 1, 2, 3, 4);
    }

    @Test
    void onACoarseGridTheNearestDatumTakesANode() {
        Template ends = new Template(new Shape(2, 1, 1), new Shape(4, 1, 1));
        DataEvent event = new DataEvent(ends);

        states("..12.").read(ends, ROW, event);

        assertThat(event.count(DataEvent.HARD)).isEqualTo(1);
        Search search = new ExhaustiveSearch(QuantizedImage.linear(drawn(3, "20001", "10002")), ends)
                .by(new Weights(1, 1, 1, 1));
        assertThat(search.choose(event, RandomStream.of(1))).isEqualTo(5);
    }

    @Test
    void aRandomPathVisitsEachNodeOfItsGridOnce() {
        assertThat(RandomPath.nodes(new Shape(5, 3, 1), new Shape(2, 2, 1), RandomStream.of(1)))
                .containsExactlyInAnyOrder(0, 2, 4, 10, 12, 14)
                .isNotEqualTo(new int[] {0, 2, 4, 10, 12, 14});
    }

    private static CellStates states(String wells) {
        Site site = Runs.withSources(Runs.site(ROW.shape()).with(HardData.INPUT, HardData.of(drawn(3, wells))), IMAGE);
        return new CellStates(QuantizedImage.linear(IMAGE), site);
    }

    /** How many nodes are hard, frozen, pasted and from an earlier pass. */
    private static int[] kinds(CellStates states) {
        Template template = Template.of(ROW.shape());
        DataEvent event = new DataEvent(template);
        states.read(template, ROW, event);
        return IntStream.range(0, DataEvent.KINDS).map(event::count).toArray();
    }
}
