package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.morphology.WindowSet;
import java.util.Arrays;

/**
 * Removes the specks and kinks of a seam a cell at a time, far more cheaply than a search: a cell takes a neighbour's
 * category wherever that leaves fewer novel windows.
 */
final class Polisher {
    private static final Tuning.Repair REPAIR = Tuning.DEFAULT.repair();

    private final WindowSet windows;
    private final Shape window;
    private final WindowSet.Scan scan;
    private final MosaicState state;
    private final int[] behind;

    private byte[] cells = new byte[0];

    /** For each cell, how many novel windows cover it. */
    private byte[] blame = new byte[0];

    /** 1 for each corner of a window that lies in the box and has no unknown cell. */
    private byte[] judged = new byte[0];

    private Box around = new Box(0, 0, 0, 1, 1, 1);
    private Shape size = around.shape();
    private int margin;

    Polisher(MosaicState state) {
        windows = state.model().windows;
        this.window = windows.window();
        this.state = state;
        scan = windows.scan();
        behind = new int[window.cells()];
    }

    /**
     * Polishes the cells of a box.
     *
     * @param limit what may be read; it holds every window that touches the box
     * @return whether any cell changed
     */
    boolean polish(Box box, Box limit) {
        if (load(box.grow(window.nx() - 1, window.ny() - 1, window.nz() - 1).intersect(limit)) == 0) {
            return false;
        }
        Box local = box.shift(-around.x(), -around.y(), -around.z());
        boolean changed = false;
        // Sure changes go first. When none is left, one that only moves a flaw may open the way to more.
        int least = window.cells() / 4;
        for (int sweep = 0, sideways = 0; sweep < REPAIR.polishes(); sweep++) {
            int changes = sweep(local, least);
            changed |= changes > 0;
            if (least == 0 && changes == 0) {
                break;
            }
            least = least == 1 && changes == 0 && sideways++ < REPAIR.sideways() ? 0 : Math.max(1, least / 2);
        }
        return changed;
    }

    private int load(Box place) {
        around = place;
        size = place.shape();
        margin = size.index(window.nx() - 1, window.ny() - 1, window.nz() - 1);
        if (judged.length < size.cells() + margin) {
            cells = new byte[size.cells() + margin];
            blame = new byte[cells.length];
            judged = new byte[cells.length];
        }
        place.gather(state.levels(), state.shape(), cells);
        int novel = scan.run(cells, size);
        if (novel == 0) {
            return 0;
        }
        Arrays.setAll(behind, cell -> size.index(window.x(cell), window.y(cell), window.z(cell)));
        Arrays.fill(blame, 0, size.cells(), (byte) 0);
        Arrays.fill(judged, 0, size.cells() + margin, (byte) 0);
        Shape corners = size.placements(window);
        byte[] marks = scan.marks();
        for (int z = 0; z < corners.nz(); z++) {
            for (int y = 0; y < corners.ny(); y++) {
                for (int corner = size.index(0, y, z), end = corner + corners.nx(); corner < end; corner++) {
                    judged[margin + corner] =
                            (byte) (state.site().inactive() == null || windows.isKnown(cells, size, corner) ? 1 : 0);
                    if (marks[corner] != 0) {
                        addBlame(corner, 1);
                    }
                }
            }
        }
        return novel;
    }

    private void addBlame(int corner, int change) {
        for (int offset : behind) {
            blame[corner + offset] = (byte) (blame[corner + offset] + change);
        }
    }

    /** Makes every change that removes at least so many novel windows. */
    private int sweep(Box local, int least) {
        int changes = 0;
        for (int z = local.z(); z < local.end(2); z++) {
            for (int y = local.y(); y < local.end(1); y++) {
                for (int x = local.x(), cell = size.index(x, y, z); x < local.end(0); x++, cell++) {
                    changes += blame[cell] >= Math.max(1, least) && improve(cell, x, y, z, least) ? 1 : 0;
                }
            }
        }
        return changes;
    }

    private boolean improve(int cell, int x, int y, int z, int least) {
        byte tried = cells[cell];
        for (int way = 0; way < 6; way++) {
            int axis = way >> 1;
            int step = 2 * (way & 1) - 1;
            int beside = (axis == 0 ? x : axis == 1 ? y : z) + step;
            byte other = beside >= 0 && beside < size.size(axis) ? cells[cell + step * size.stride(axis)] : tried;
            if (other == tried || other == cells[cell] || other == QuantizedImage.UNKNOWN) {
                continue;
            }
            tried = other;
            int inGrid = state.shape().index(around.x() + x, around.y() + y, around.z() + z);
            if (leavesAtMost(cell, other, blame[cell] - least) && state.hard().datumAt(inGrid) < 0) {
                change(cell, other);
                state.canvas().copyWithin(inGrid + step * state.shape().stride(axis), inGrid);
                return true;
            }
        }
        return false;
    }

    private boolean leavesAtMost(int cell, byte level, int most) {
        int[] hashes = scan.hashes();
        for (int place = 0; place < behind.length && most >= 0; place++) {
            int corner = cell - behind[place];
            if (judged[margin + corner] != 0
                    && windows.isNovel(hashes[corner] + windows.change(place, cells[cell], level))) {
                most--;
            }
        }
        return most >= 0;
    }

    private void change(int cell, byte level) {
        int[] hashes = scan.hashes();
        byte[] marks = scan.marks();
        for (int place = 0; place < behind.length; place++) {
            int corner = cell - behind[place];
            if (judged[margin + corner] != 0) {
                hashes[corner] += windows.change(place, cells[cell], level);
                byte mark = (byte) (windows.isNovel(hashes[corner]) ? 1 : 0);
                if (mark != marks[corner]) {
                    addBlame(corner, mark - marks[corner]);
                    marks[corner] = mark;
                }
            }
        }
        cells[cell] = level;
    }
}
