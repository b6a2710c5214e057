package io.terrazzo.method.mosaic;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Hands on, from stage to stage of one realization, the surplus that steering has not yet paid back. Each task has a line
 * of its own and reads only those of earlier stages, so neither the order of tasks nor a replay changes anything.
 */
final class ProportionCarryOver {
    private final int features;
    private final boolean handsOn;
    private final List<double[]> lines = new ArrayList<>();
    private int earlierLines;

    /** @param handsOn false where targets vary over the grid, so that one place's surplus is no other's to pay */
    ProportionCarryOver(int features, boolean handsOn) {
        this.features = features;
        this.handsOn = handsOn;
    }

    /** One task's part. */
    interface Account {
        /** Runs work that starts from its share of the surplus so far and updates that array. */
        void keep(Consumer<double[]> work);
    }

    void nextStage() {
        earlierLines = handsOn ? lines.size() : 0;
    }

    Account open(double share) {
        int earlier = earlierLines;
        double[] line = new double[features];
        lines.add(line);
        return work -> {
            double[] inherited = new double[features];
            for (double[] other : lines.subList(0, earlier)) {
                for (int feature = 0; feature < features; feature++) {
                    inherited[feature] += share * other[feature];
                }
            }
            double[] surplus = inherited.clone();
            work.accept(surplus);
            for (int feature = 0; feature < features; feature++) {
                line[feature] = surplus[feature] - inherited[feature];
            }
        };
    }
}
