package io.terrazzo.method.filter;

import static io.terrazzo.pattern.filter.DataEvent.EARLIER;
import static io.terrazzo.pattern.filter.DataEvent.FROZEN;
import static io.terrazzo.pattern.filter.DataEvent.HARD;
import static io.terrazzo.pattern.filter.DataEvent.PASTED;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import io.terrazzo.input.Site;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.filter.DataEvent;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.simulate.Servo;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How each cell of a canvas came to be known, by which data events weigh it and later patterns go round it.
 *
 * <p>Searches always see a hard datum in its cell. The canvas shows what was pasted there, so that the data which the
 * patterns contradict are counted when they are forced at the end.
 */
public final class CellStates {
    private static final byte EMPTY = DataEvent.KINDS;
    private static final byte MASKED = EMPTY + 1;

    private final Canvas canvas;
    private final Shape shape;
    private final QuantizedImage image;
    private final HardData hard;
    private final byte[] levels;
    private final byte[] states;

    public CellStates(QuantizedImage image, Site site) {
        this.image = image;
        canvas = new Canvas(image, site);
        shape = site.shape();
        hard = site.hard();
        levels = canvas.levels();
        states = canvas.layer(new byte[shape.cells()]);
        Arrays.fill(states, EMPTY);
        if (site.inactive() != null) {
            site.inactive().stream().forEach(cell -> states[cell] = MASKED);
        }
    }

    /** The heap of the canvas, these states, and a checkpoint of both. */
    public static long bytes(Grid image, Site site) {
        return 2 * (Canvas.bytes(image, site) + 2L * site.shape().cells());
    }

    public Canvas canvas() {
        return canvas;
    }

    /** Whether a cell is neither frozen nor masked. */
    public boolean isOpen(int cell) {
        return states[cell] != FROZEN && states[cell] != MASKED;
    }

    /** Makes all that is simulated so far the work of an earlier pass, to be simulated again. */
    public void thaw() {
        for (int cell = 0; cell < states.length; cell++) {
            states[cell] = states[cell] < EMPTY ? EARLIER : states[cell];
        }
    }

    /** Reads the data event of a template whose extent lies on a box. Beyond the grid, cells are unknown. */
    public void read(Template template, Box box, DataEvent event) {
        event.clear();
        int[] taken = readHardData(template, box, event);
        Shape nodes = template.nodes();
        Shape spacing = template.spacing();
        int firstX = Math.max(0, -Math.floorDiv(box.x(), spacing.nx()));
        int endX = Math.min(nodes.nx(), -Math.floorDiv(box.x() - shape.nx(), spacing.nx()));
        for (int row = 0, next = 0; row < nodes.ny() * nodes.nz(); row++) {
            int y = box.y() + row % nodes.ny() * spacing.ny();
            int z = box.z() + row / nodes.ny() * spacing.nz();
            int end = shape.contains(0, y, z) ? endX : 0;
            for (int i = firstX, start = shape.index(box.x(), y, z); i < end; i++) {
                int node = row * nodes.nx() + i;
                int cell = start + i * spacing.nx();
                while (next < taken.length && taken[next] < node) {
                    next++;
                }
                if (states[cell] < EMPTY && (next == taken.length || taken[next] != node)) {
                    event.add(states[cell], node, (short) (levels[cell] & 0xff));
                }
            }
        }
    }

    /** On a coarse grid each datum moves to its nearest node, where the nearest datum wins. Returns those nodes. */
    private int[] readHardData(Template template, Box box, DataEvent event) {
        if (hard.isEmpty()) {
            return new int[0];
        }
        Map<Integer, Long> nearest = new TreeMap<>();
        hard.forEachIn(box, datum -> {
            int node = 0;
            long distance = 0;
            for (int axis = 0; axis < 3; axis++) {
                int spacing = template.spacing().size(axis);
                int along = hard.cell(datum) / shape.stride(axis) % shape.size(axis) - box.start(axis);
                int steps = (along + spacing / 2) / spacing;
                node += steps * template.nodes().stride(axis);
                distance += Math.abs(along - steps * spacing);
            }
            nearest.merge(node, (distance << 32) | datum, Math::min);
        });
        nearest.forEach((node, datum) -> event.add(HARD, node, image.level(hard.raw(datum.intValue()))));
        return nearest.keySet().stream().mapToInt(Integer::intValue).toArray();
    }

    /**
     * Pastes the image's window at {@code origin} on a box, round the frozen cells.
     *
     * @return the part of the box within the grid, to report
     */
    public Box paste(int origin, Box box) {
        return paste(origin, box, null, false);
    }

    /** Pastes over frozen cells too, which stay marked as frozen, but not over the cells of the box to keep. */
    public Box overwrite(int origin, Box box, boolean @Nullable [] keep) {
        return paste(origin, box, keep, true);
    }

    private Box paste(int origin, Box box, boolean @Nullable [] keep, boolean overFrozen) {
        Canvas.forEach(image.shape(), origin, shape, box, (place, source, cell) -> {
            if ((overFrozen ? states[cell] != MASKED : isOpen(cell)) && (keep == null || !keep[place])) {
                canvas.copy(source, cell);
                states[cell] = states[cell] == FROZEN ? FROZEN : PASTED;
            }
        });
        return box.intersect(shape.box());
    }

    /** Freezes the cells of a box that were pasted. */
    public void freeze(Box box) {
        freeze(box, null);
    }

    /** Also tells a servo of each cell that this freezes. */
    void freeze(Box box, @Nullable Servo servo) {
        Canvas.forEach(shape, 0, shape, box, (place, source, cell) -> {
            if (states[cell] == PASTED) {
                states[cell] = FROZEN;
                if (servo != null) {
                    servo.record(cell, (int) canvas.grid().raw(cell));
                }
            }
        });
    }
}
