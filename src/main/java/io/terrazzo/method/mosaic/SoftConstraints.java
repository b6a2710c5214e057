package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.input.SoftData;
import io.terrazzo.input.Trend;
import io.terrazzo.kernel.Probes;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.match.BlockMeans;
import io.terrazzo.pattern.match.BlockMeans.Plane;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.jspecify.annotations.Nullable;

/** Turns a site's soft data, proportions and trend into probes for a sweep over the image's block means. */
final class SoftConstraints {
    private static final Tuning.Soft SOFT = Tuning.DEFAULT.soft();

    private final QuantizedImage image;
    private final BlockMeans blocks;
    private final Site site;
    private final @Nullable SoftData soft;
    private final @Nullable Trend trend;
    private final @Nullable Plane trendPlane;
    private final double trendWeight;

    SoftConstraints(QuantizedImage image, BlockMeans blocks, Site site) {
        this.image = image;
        this.blocks = blocks;
        this.site = site;
        soft = site.get(SoftData.INPUT);
        trend = site.get(Trend.INPUT);
        if (trend == null) {
            trendPlane = null;
            trendWeight = 0;
            return;
        }
        float[] means = new float[blocks.shape().cells()];
        DoubleSummaryStatistics known = new DoubleSummaryStatistics();
        for (int block = 0; block < means.length; block++) {
            means[block] = (float) mean(trend.onImage(), blocks.cellsOf(block));
            if (!Float.isNaN(means[block])) {
                known.accept(means[block]);
            }
        }
        double squares = 0;
        for (int block = 0; block < means.length; block++) {
            means[block] = Float.isNaN(means[block]) ? (float) known.getAverage() : means[block];
            squares += (means[block] - known.getAverage()) * (means[block] - known.getAverage());
        }
        trendPlane = Plane.of(means, known.getMin(), known.getMax());
        trendWeight = squares > 0 ? SOFT.trend() * trend.weight() * (double) known.getCount() / squares : 0;
    }

    private static double mean(Grid grid, Box box) {
        double sum = 0;
        int count = 0;
        for (int z = box.z(); z < box.end(2); z++) {
            for (int y = box.y(); y < box.end(1); y++) {
                for (int cell = grid.shape().index(box.x(), y, z), end = cell + box.nx(); cell < end; cell++) {
                    if (grid.known(cell)) {
                        sum += grid.value(cell);
                        count++;
                    }
                }
            }
        }
        return sum / count;
    }

    /** Whether the categories' proportions are to differ from place to place. */
    boolean isLocal() {
        Proportions proportions = site.proportions();
        return hasSoftData() || (proportions != null && proportions.isLocal());
    }

    /** Whether the site asks for nothing but what the image has. */
    boolean isNeutral() {
        return !asksForProportions() && (trend == null || trend.weight() == 0);
    }

    boolean asksForProportions() {
        return site.proportions() != null || hasSoftData();
    }

    /** Whether they are to differ from place to place in a volume, where layers matter most. */
    boolean isLayered() {
        return site.shape().dimensions() == 3 && isLocal();
    }

    private boolean hasSoftData() {
        return soft != null && soft.weight() > 0;
    }

    /** Adds the probes for a patch in this box of the grid. */
    void probe(Box box, Probes probes) {
        if (trend == null && !isLocal()) {
            return;
        }
        Shape block = blocks.block();
        Box whole = new Box(0, 0, 0, box.nx() / block.nx(), box.ny() / block.ny(), box.nz() / block.nz());
        double[] around = new double[image.classes()];
        // A lone soft point speaks for its surroundings too, so the fewer they are, the more each weighs.
        double perCell = isLocal() ? box.cells() * Math.min(SOFT.lone(), SOFT.all() / average(box, false, around)) : 0;
        perCell *= soft == null ? 1 : Math.max(1, soft.weight());
        for (int index = 0; index < whole.cells(); index++) {
            int x = index % whole.nx();
            int y = index / whole.nx() % whole.ny();
            int z = index / (whole.nx() * whole.ny());
            Box cells = Box.at(box.x() + x * block.nx(), box.y() + y * block.ny(), box.z() + z * block.nz(), block);
            int offset = blocks.shape().index(x, y, z);
            if (trend != null && trendPlane != null && (x + y + z) % 2 == 0) {
                double mean = mean(trend.onGrid(), cells);
                trendPlane.probe(probes, offset, mean, Double.isNaN(mean) ? 0 : 2 * trendWeight * block.cells());
            }
            if (perCell > 0) {
                probeProportions(cells, offset, around, perCell, probes);
            }
        }
    }

    /**
     * Draws each category to the blocks where it is likelier than over the whole patch, by the log of the odds' ratio. How
     * much of it there is in all is left to {@link Steering}.
     */
    private void probeProportions(Box cells, int offset, double[] around, double perCell, Probes probes) {
        double[] here = new double[around.length];
        double strength = perCell * average(cells, true, here);
        for (int category = 0; strength > 0 && category < here.length; category++) {
            double evidence = logOdds(here[category]) - logOdds(around[category]);
            if (evidence > SOFT.leastEvidence()) {
                blocks.plane(category).probe(probes, offset, 1, strength * evidence);
            }
        }
    }

    private static double logOdds(double probability) {
        return StrictMath.log((probability + SOFT.doubt()) / (1 - probability + SOFT.doubt()));
    }

    /** The proportion of each category that is wanted in a box of the grid, or null if the image's own will do. */
    double @Nullable [] wanted(Box box) {
        if (!asksForProportions()) {
            return null;
        }
        double[] mean = new double[image.classes()];
        average(isLocal() ? box : new Box(0, 0, 0, 1, 1, 1), false, mean);
        return mean;
    }

    /**
     * Writes the mean wanted proportions over a box, and returns how many of its cells have proportions of their own.
     *
     * @param ownOnly whether to leave out the cells that have only the global proportions
     */
    private int average(Box box, boolean ownOnly, double[] mean) {
        Proportions proportions = site.proportions();
        boolean mapped = proportions != null && proportions.isLocal();
        double[] prior = new double[mean.length];
        Arrays.setAll(prior, image::proportion);
        int counted = 0;
        int own = 0;
        for (int row = 0; row < box.ny() * box.nz(); row++) {
            int y = box.y() + row % box.ny();
            int z = box.z() + row / box.ny();
            for (int x = box.x(), cell = site.shape().index(x, y, z); x < box.end(0); x++, cell++) {
                double trust = soft != null && soft.known(cell) ? Math.min(1, soft.weight()) : 0;
                if (proportions != null && (mapped || counted == 0)) {
                    proportions.at(x, y, z, prior);
                }
                if (site.active(cell) && (mapped || trust > 0 || !ownOnly)) {
                    for (int category = 0; category < mean.length; category++) {
                        double told = soft != null && trust > 0 ? soft.probabilities()[category][cell] : 0;
                        mean[category] += prior[category] + trust * (told - prior[category]);
                    }
                    counted++;
                    own += mapped || trust > 0 ? 1 : 0;
                }
            }
        }
        for (int category = 0; category < mean.length; category++) {
            mean[category] = counted == 0 ? prior[category] : mean[category] / counted;
        }
        return own;
    }
}
