package io.terrazzo.study;

import static io.terrazzo.analysis.report.Table.percent;

import io.terrazzo.analysis.report.Table;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.job.Ensemble;
import io.terrazzo.job.Job;
import io.terrazzo.job.Methods;
import io.terrazzo.kernel.RandomStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Figures 23 and 27 of Sharifzadehlari et al.: how many data RPAFSIM honours, and whether a well biases it. */
final class RpafsimConditioning {
    private static final int DATA = 50;
    private static final List<Integer> SIDES = List.of(3, 5, 7, 9, 11, 13);
    private static final int CHOSEN_SIDE = 9;
    private static final double PUBLISHED_SHARE = 0.85;

    /** An E-type needs this many times more realizations than the other figures. */
    private static final int MORE = 10;

    /** An error up to this many times what chance gives is no sign of bias. */
    private static final double MOST_OVER_CHANCE = 1.5;

    /** Shares of the data that a method matched by itself, before and after its own post-processing. */
    private record Honoured(double before, double after) {}

    private final TrialRunner runner;
    private final Page page;
    private final Claims claims = new Claims();

    /** The paper goes from a template of 25 to one of 40 for these tests, with an overlap of 8. */
    private final Shape template;

    RpafsimConditioning(TrialRunner runner, Page page) {
        this.runner = runner;
        this.page = page;
        int side = Arrays.stream(runner.template().toArray()).max().orElseThrow();
        template = runner.square(side * 8 / 5);
    }

    void write() {
        page.heading("RPAFSIM with hard data (Sharifzadehlari et al.)");
        honoured();
        oneWell();
        page.table(claims.table());
    }

    private Map<String, Object> settings(int conditioningSide) {
        Map<String, Object> settings = RpafsimPaper.asPublished(runner, template, side -> side / 5);
        settings.put("quilting", true);
        settings.put("conditioning-template", runner.sizes(runner.square(conditioningSide), side -> side));
        return settings;
    }

    private void honoured() {
        Grid data = data();
        page.paragraph("rpafsim quilts, with a " + template + " template and an overlap of "
                + settings(CHOSEN_SIDE).get("overlap") + ". The share of "
                + (data.shape().cells() - data.missing())
                + " data that a method honours before Terrazzo sets the rest, over " + runner.realizations()
                + " realizations (the paper's Figure 23):");
        Table table = new Table("", List.of("Before post-processing", "After"));
        table.row("Conditioning template above 7, published", List.of("above 85%", "about 10 points more"));
        List<Honoured> aboveSeven = new ArrayList<>();
        for (int side : SIDES) {
            Honoured shares = honoured("rpafsim", settings(side), data);
            List<String> cells = List.of(percent(shares.before()), percent(shares.after()));
            table.row("rpafsim, conditioning template " + side, cells);
            if (side > 7) {
                aboveSeven.add(shares);
            }
        }
        Honoured byDefault = honoured(Methods.DEFAULT, Map.of(), data);
        table.row(Methods.DEFAULT, List.of("", percent(byDefault.after())));
        page.table(table);
        double least = aboveSeven.stream().mapToDouble(Honoured::before).min().orElseThrow();
        String onShare = least > PUBLISHED_SHARE ? Claims.HOLDS : Claims.FAILS;
        claims.add("Honoured with a conditioning template above 7, at least", "85%", percent(least), least, onShare);
        double gain = 100
                * aboveSeven.stream()
                        .mapToDouble(shares -> shares.after() - shares.before())
                        .average()
                        .orElseThrow();
        String onGain = gain >= 7.5 ? Claims.HOLDS : gain > 0 ? Claims.IN_PART : Claims.FAILS;
        claims.add("Points that post-processing adds there", "about 10", TrialTable.roughly(gain), gain, onGain);
    }

    private Honoured honoured(String method, Map<String, ?> parameters, Grid data) {
        var simulation = runner.simulation(method, parameters).hard(GridData.of(data));
        return runner.resolve(simulation.realizations(runner.realizations()), method)
                .map(RpafsimConditioning::honoured)
                .orElse(new Honoured(Double.NaN, Double.NaN));
    }

    private static Honoured honoured(Job job) {
        Ensemble ensemble = job.ensemble(job.prepare());
        DoubleSummaryStatistics before = new DoubleSummaryStatistics();
        DoubleSummaryStatistics after = new DoubleSummaryStatistics();
        for (int index = 0; index < job.realizations(); index++) {
            Map<String, Object> notes = ensemble.simulate(index).notes();
            double unforced = 1 - note(notes, "forced", 0) / job.site().hard().count();
            before.accept(note(notes, "honouredBeforePostProcessing", unforced));
            after.accept(note(notes, "honouredAfterPostProcessing", unforced));
        }
        return new Honoured(before.getAverage(), after.getAverage());
    }

    private static double note(Map<String, Object> notes, String name, double otherwise) {
        return notes.get(name) instanceof Number figure ? figure.doubleValue() : otherwise;
    }

    /** Samples of the image turned half round, so that they suit its geology but a copy of it does not honour them. */
    private Grid data() {
        Grid image = runner.image();
        Shape shape = image.shape();
        Grid data = image.blank(shape, Geometry.UNIT);
        int[] known = IntStream.range(0, shape.cells()).filter(image::known).toArray();
        RandomStream.of(runner.seed()).shuffle(known);
        for (int cell : Arrays.copyOf(known, Math.min(DATA, known.length))) {
            int turned = shape.index(shape.nx() - 1 - shape.x(cell), shape.ny() - 1 - shape.y(cell), shape.z(cell));
            data.setRaw(turned, image.raw(cell));
        }
        return data;
    }

    private void oneWell() {
        OneWell well = new OneWell(runner, MORE * runner.realizations());
        OneWell.Errors rpafsim = well.errors("rpafsim", settings(CHOSEN_SIDE));
        page.paragraph("One datum in the middle (Figure 27): the mean absolute difference over " + well.window()
                + " cells between the E-type of " + MORE * runner.realizations()
                + " realizations and rejection sampling, of the method's own unconditional realizations or of the"
                + " image.");
        page.table(new Table("", List.of("Own realizations", "By chance", "The image", "By chance"))
                .row("rpafsim", rpafsim.cells())
                .row(Methods.DEFAULT, well.errors(Methods.DEFAULT, Map.of()).cells()));
        claims.atMost(
                "A well does not bias it: own error over chance's",
                "none seen",
                MOST_OVER_CHANCE,
                rpafsim.own() / rpafsim.ownChance());
    }
}
