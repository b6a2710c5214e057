package io.terrazzo.job;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Reporter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A job with its model: plans any of its realizations, from any thread, for a driver to run. */
public record Ensemble(Job job, Planner planner) {

    /** The method's plan, and a last stage that forces whatever hard data it left unmatched. */
    public Plan plan(int index) {
        return planner.plan(RandomStream.of(job.seed()).fork(index))
                .honouring(job.site().hard());
    }

    /** The result of a plan whose stages have all run. */
    public Realization finish(int index, Plan plan, double seconds) {
        Grid grid = plan.canvas().grid();
        List<Grid> variables = new ArrayList<>(List.of(grid));
        CarriedVariables carried = job.site().get(CarriedVariables.INPUT);
        if (carried != null) {
            variables.addAll(
                    carried.of(grid, Objects.requireNonNull(plan.canvas().sources())));
        }
        Map<String, Object> notes = new LinkedHashMap<>(plan.canvas().notes());
        ProportionReport proportions = job.proportionReport();
        if (proportions != null) {
            notes.put("proportions", proportions.reached((CategoricalGrid) grid));
        }
        return new Realization(
                index, new GridData(variables, List.of()), grid.sha256(), seconds, Collections.unmodifiableMap(notes));
    }

    /** Simulates one realization on the calling thread. */
    public Realization simulate(int index) {
        long started = System.nanoTime();
        Plan plan = plan(index);
        plan.run(Reporter.SILENT);
        return finish(index, plan, (System.nanoTime() - started) / 1e9);
    }
}
