package io.terrazzo.method.rpafsim;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Site;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.method.filter.CellStates;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.ValidOrigins;
import io.terrazzo.simulate.Reporter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pre-processing step: the conditioning template scans the grid without overlap, and wherever it covers hard data, a
 * window of the image that matches them best is pasted. The raster paths then see the data coming.
 */
final class PrePass {
    private static final int MOST_TRIES = 1 << 15;

    /** A rare level is searched together with those next to it, so that there are at least so many candidates. */
    private static final int FEWEST_CANDIDATES = 1 << 11;

    /** A prime above any number of cells: steps of this length visit every candidate once, in a scattered order. */
    private static final long SCATTER = 2_654_435_761L;

    /** A place of the template with its data, as offsets into the image and levels, the rarest level first. */
    private record Patch(Box box, int[] offsets, short[] levels) {}

    private final QuantizedImage image;
    private final BitSet origins;
    private final List<Patch> patches = new ArrayList<>();

    /** The known cells of the image by level, and where each level starts among them. */
    private final int[] byLevel;

    private final int[] starts = new int[QuantizedImage.TOP + 2];

    PrePass(QuantizedImage image, Shape template, Site site) {
        this.image = image;
        Grid values = image.image();
        origins = new ValidOrigins(values).of(template);
        int cells = image.shape().cells();
        IntStream.range(0, cells).filter(values::known).forEach(cell -> starts[image.at(cell) + 1]++);
        Arrays.setAll(starts, level -> starts[level] + (level > 0 ? starts[level - 1] : 0));
        byLevel = new int[starts[starts.length - 1]];
        int[] next = starts.clone();
        IntStream.range(0, cells).filter(values::known).forEach(cell -> byLevel[next[image.at(cell)]++] = cell);
        placesWithData(site, template).forEach(box -> patches.add(patch(box, site)));
    }

    private static List<Box> placesWithData(Site site, Shape template) {
        return IntStream.range(0, site.hard().count())
                .mapToObj(datum -> Axes.cell(site.shape(), site.hard().cell(datum)))
                .map(cell -> Axes.box(axis -> cell.start(axis) - cell.start(axis) % template.size(axis), template))
                .distinct()
                .toList();
    }

    private Patch patch(Box box, Site site) {
        HardData hard = site.hard();
        Shape grid = site.shape();
        List<Integer> data = new ArrayList<>();
        hard.forEachIn(box, data::add);
        data.sort(Comparator.comparingInt(datum -> cellsOf(image.level(hard.raw(datum)))));
        Patch patch = new Patch(box, new int[data.size()], new short[data.size()]);
        for (int i = 0; i < data.size(); i++) {
            int cell = hard.cell(data.get(i));
            patch.offsets[i] =
                    image.shape().index(grid.x(cell) - box.x(), grid.y(cell) - box.y(), grid.z(cell) - box.z());
            patch.levels[i] = image.level(hard.raw(data.get(i)));
        }
        return patch;
    }

    private int cellsOf(int level) {
        return starts[level + 1] - starts[level];
    }

    void run(CellStates states, RandomStream random, Reporter reporter) {
        for (Patch patch : patches) {
            reporter.changed(states.paste(bestMatch(patch, random), patch.box));
            states.freeze(patch.box);
        }
    }

    /** Tries, in random order, the windows that match the first datum, until one matches all. */
    private int bestMatch(Patch patch, RandomStream random) {
        int level = patch.levels[0];
        int count = Math.min(byLevel.length, Math.max(FEWEST_CANDIDATES, cellsOf(level)));
        int first = Math.max(0, Math.min(byLevel.length - count, starts[level] - (count - cellsOf(level)) / 2));
        int best = origins.nextSetBit(0);
        int least = Integer.MAX_VALUE;
        long start = random.nextInt(count);
        for (int i = 0; i < Math.min(count, MOST_TRIES) && least > 0; i++) {
            int origin = byLevel[first + (int) ((start + i * SCATTER) % count)] - patch.offsets[0];
            int distance = origin >= 0 && origins.get(origin) ? distance(patch, origin, least) : least;
            if (distance < least) {
                least = distance;
                best = origin;
            }
        }
        return best;
    }

    private int distance(Patch patch, int origin, int bound) {
        int sum = 0;
        for (int i = 0; i < patch.offsets.length && sum < bound; i++) {
            sum += image.distance(image.at(origin + patch.offsets[i]), patch.levels[i]);
        }
        return sum;
    }
}
