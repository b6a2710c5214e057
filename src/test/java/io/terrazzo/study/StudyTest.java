package io.terrazzo.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.terrazzo.analysis.Analysis;
import io.terrazzo.analysis.Realizations;
import io.terrazzo.generate.Generator;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.job.Realization;
import io.terrazzo.job.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class StudyTest {
    private static final Shape SIZE = new Shape(40, 40, 1);

    @Test
    void verdictsFollowTheirRule() {
        Claims claims = new Claims();
        claims.ratio("most of the margin", 3, 2.5);
        claims.ratio("some of it", 3, 2.4);
        claims.ratio("noise", 3, 1.09);
        claims.ratio("reversed", 3, 0.5);
        claims.ratio("refused", 3, Double.NaN);
        claims.atMost("cheap", "marginal", 1.5, 1.4);
        claims.atMost("dear", "marginal", 1.5, 1.6);

        assertThat(claims.table().text().lines().skip(1).map(line -> line.replaceAll(".*  ", "")))
                .containsExactly(
                        "holds", "in part", "does not hold", "does not hold", "not tested", "holds", "does not hold");
    }

    @Test
    void aClaimIsJudgedAgainstTheBetterBaseline() {
        assertThat(new Baseline(taking(9), taking(4)).over(taking(2), Trial::seconds))
                .isEqualTo(2);
    }

    private static Trial taking(double seconds) {
        return new Trial(Map.of(), Trial.REFUSED.figures(), false, 0, seconds);
    }

    @Test
    void aTrialMeasuresWhatSimulateMakesAndRunsOnce() {
        Grid image = Generator.generate("channels", SIZE, 1);
        List<String> steps = new ArrayList<>();
        TrialRunner runner = new TrialRunner(image, new Study.Settings(3, 7, null, Study.PARTS), steps::add);
        List<Realization> made = Simulation.of(image).seed(7).realizations(3).run();
        Realizations ensemble =
                Realizations.of("run", 3, index -> made.get(index).grid());
        double expected = Analysis.of(image, List.of(ensemble), Analysis.Options.DEFAULT)
                .toJson()
                .at("/ensembles/0/anodi/within")
                .asDouble();

        assertThat(runner.byDefault("mosaic").figure("/anodi/within")).isEqualTo(expected);
        assertThat(runner.byDefault("mosaic").seconds()).isNotNegative();
        assertThat(steps).hasSize(1);
    }

    @Test
    void aMethodThatRefusesTheImageIsNamedAndItsClaimsAreNotTested() {
        Grid field = Generator.generate("field", SIZE, 1);

        String text = Study.run(field, new Study.Settings(2, 1, null, List.of("ccsim")), step -> {})
                .text();

        assertThat(text).contains("Not run, snesim:").containsPattern("Better patterns.* not tested");
    }

    @Test
    void aWellInStripesDecidesItsWholeWindow() {
        Grid stripes = Generator.generate("channels", SIZE, 1);
        for (int cell = 0; cell < SIZE.cells(); cell++) {
            stripes.setRaw(cell, SIZE.y(cell) % 4 == 0 ? 1 : 0);
        }
        TrialRunner runner = new TrialRunner(stripes, new Study.Settings(2, 1, null, Study.PARTS), step -> {});

        OneWell.Errors errors = new OneWell(runner, 4).errors("mosaic", Map.of());

        assertThat(errors.own()).isCloseTo(0, within(0.01));
        assertThat(errors.ownChance()).isCloseTo(0, within(0.01));
    }
}
