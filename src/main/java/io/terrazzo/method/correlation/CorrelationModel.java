package io.terrazzo.method.correlation;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.simulate.Plan;
import io.terrazzo.simulate.Planner;
import io.terrazzo.simulate.Task;
import java.util.List;

/**
 * The model of CCSIM and MS-CCSIM, which draws a raster path and a template size for each realization.
 *
 * @param reach how far beyond a tile the co-template looks for hard data
 */
record CorrelationModel(ScaleSearch search, Parameters resolved, Shape template, int[] overlap, int[] reach)
        implements Model {
    /** @param margin how far the search box reaches beyond the coarser scale's choice */
    static CorrelationModel of(Grid image, Parameters resolved, int scales, int margin, int[] reach) {
        Shape template = resolved.template(Ccsim.TEMPLATE, image.shape());
        int[] overlap = resolved.overlap(Ccsim.OVERLAP, image.shape(), template);
        Pyramid pyramid = Pyramid.of(image, scales, overlap);
        ScaleSearch search = new ScaleSearch(new ValidOrigins(image), pyramid, resolved.get(Ccsim.CANDIDATES), margin);
        return new CorrelationModel(search, resolved, template, overlap, reach);
    }

    @Override
    public long bytes() {
        return search.pyramid().bytes();
    }

    @Override
    public Planner on(Site site) {
        return random -> {
            RandomStream layout = random.fork(0);
            int direction = layout.nextInt(RasterPath.directions(site.shape()));
            Shape varied = shrunk(resolved.get(Ccsim.VARIATION) * layout.nextDouble());
            Canvas canvas = new Canvas(search.pyramid().levels(), site);
            canvas.note("direction", direction);
            canvas.note("template", varied.toString());
            RasterPath path = RasterPath.of(site.shape(), direction);
            Task.Work work = reporter -> new RasterSweep(this, canvas, path, random.fork(1), reporter).run(varied);
            return new Plan(canvas, List.of(Task.wholeGrid(site, work)));
        };
    }

    private Shape shrunk(double fraction) {
        return Axes.shape(axis -> Math.max(overlap[axis] + 1, (int) Math.round(template.size(axis) * (1 - fraction))));
    }
}
