package io.terrazzo.simulate;

import io.terrazzo.input.HardData;
import java.util.ArrayList;
import java.util.List;

/** How to make one realization: stages in order, each a list of tasks that may run at once. */
public record Plan(Canvas canvas, List<List<Task>> stages) {

    /** This plan with a last stage that sets the hard data which the method left unmatched, noted as "forced". */
    public Plan honouring(HardData hard) {
        if (hard.isEmpty()) {
            return this;
        }
        List<List<Task>> all = new ArrayList<>(stages);
        all.add(Task.wholeGrid(canvas.site(), reporter -> {
            int[] missed = canvas.force(hard, reporter);
            // A method that writes data over its own patches as it goes has noted those already.
            if (missed.length > 0 || !canvas.notes().containsKey("forced")) {
                canvas.noteForced(missed);
            }
        }));
        return new Plan(canvas, all);
    }

    /** Runs every task on the calling thread. */
    public Canvas run(Reporter reporter) {
        for (List<Task> stage : stages) {
            for (Task task : stage) {
                task.work().run(reporter);
            }
        }
        return canvas;
    }
}
