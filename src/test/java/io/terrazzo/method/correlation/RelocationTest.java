package io.terrazzo.method.correlation;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.method.correlation.Relocation.Datum;
import java.util.List;
import org.junit.jupiter.api.Test;

final class RelocationTest {
    private static final int[] BY_FOUR = {4, 4, 1};

    @Test
    void aLoneDatumTakesTheCellThatHoldsIt() {
        assertThat(Relocation.coarsen(List.of(new Datum(7, -1, 2, 1)), BY_FOUR, true))
                .containsExactly(new Datum(1, -1, 2, 1));
    }

    @Test
    void theFartherOfTwoMovesToTheNearestFreeCell() {
        assertThat(Relocation.coarsen(List.of(new Datum(3, 2, 0, 0), new Datum(1, 1, 0, 1)), BY_FOUR, true))
                .containsExactlyInAnyOrder(new Datum(0, 0, 0, 1), new Datum(1, 0, 0, 0));
    }

    @Test
    void dataWithNowhereToGoVote() {
        List<Datum> crowded = List.of(
                new Datum(1, 0, 0, 9),
                new Datum(0, 0, 0, 2),
                new Datum(2, 0, 0, 2),
                new Datum(3, 0, 0, 30),
                new Datum(-2, 0, 0, 0),
                new Datum(5, 0, 0, 0));
        int[] factor = {4, 1, 1};

        assertThat(Relocation.coarsen(crowded, factor, true)).hasSize(3).contains(new Datum(0, 0, 0, 2));
        assertThat(Relocation.coarsen(crowded, factor, false)).hasSize(3).contains(new Datum(0, 0, 0, 9));
    }
}
