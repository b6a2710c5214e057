package io.terrazzo.pattern;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;

/** A summed-area table: the sum over any box in eight look-ups. Sums may wrap, as long as the box's own fits an int. */
public final class BoxSums {
    private final int row;
    private final int layer;
    private final int[] table;

    public BoxSums(int[] values, Shape shape) {
        row = shape.nx() + 1;
        layer = row * (shape.ny() + 1);
        table = new int[layer * shape.nz()];
        for (int z = 0, cell = 0; z < shape.nz(); z++) {
            for (int y = 0; y < shape.ny(); y++) {
                int at = z * layer + (y + 1) * row + 1;
                for (int x = 0, sum = 0; x < shape.nx(); x++, at++) {
                    sum += values[cell++];
                    table[at] = sum + table[at - row];
                }
            }
        }
        for (int at = layer; at < table.length; at++) {
            table[at] += table[at - layer];
        }
    }

    public int sum(Box box) {
        return sum(box.x(), box.y(), box.z(), box.nx(), box.ny(), box.nz());
    }

    public int sum(int x, int y, int z, int nx, int ny, int nz) {
        int corner = y * row + x;
        int top = area(corner + (z + nz - 1) * layer, nx, ny * row);
        return z == 0 ? top : top - area(corner + (z - 1) * layer, nx, ny * row);
    }

    private int area(int corner, int across, int up) {
        return table[corner + up + across] - table[corner + up] - table[corner + across] + table[corner];
    }
}
