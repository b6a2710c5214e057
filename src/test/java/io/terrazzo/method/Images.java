package io.terrazzo.method;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.ContinuousGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.HardData;
import io.terrazzo.kernel.RandomStream;

/** Small images for the tests of methods, whose structure shows at any size and along any axes. */
public final class Images {
    private static final int WAVES = 12;
    private static final float[] CODES = {-1, 4, 20};

    private Images() {}

    /** A smooth field of unit variance, or three facies cut from it of which the first never touches the last. */
    public static Grid waves(Shape shape, ValueType type, long seed) {
        RandomStream random = RandomStream.of(seed);
        float[] values = new float[shape.cells()];
        for (int wave = 0; wave < WAVES; wave++) {
            double kx = 0.25 * random.nextGaussian();
            double ky = 0.35 * random.nextGaussian();
            double kz = 0.35 * random.nextGaussian();
            double phase = 2 * Math.PI * random.nextDouble();
            for (int cell = 0; cell < values.length; cell++) {
                double angle = kx * shape.x(cell) + ky * shape.y(cell) + kz * shape.z(cell) + phase;
                values[cell] += (float) (Math.sqrt(2.0 / WAVES) * StrictMath.cos(angle));
            }
        }
        if (type == ValueType.CONTINUOUS) {
            return new ContinuousGrid("porosity", shape, Geometry.UNIT, values);
        }
        byte[] cells = new byte[values.length];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = (byte) (values[cell] < -0.3 ? 0 : values[cell] < 0.6 ? 1 : 2);
        }
        return new CategoricalGrid("facies", shape, Geometry.UNIT, CODES, cells);
    }

    /** A map of the categories 0 to 9 with one string for each row from y = 0, and a dot for unknown. */
    public static CategoricalGrid drawn(int categories, String... rows) {
        Shape shape = new Shape(rows[0].length(), rows.length, 1);
        byte[] cells = new byte[shape.cells()];
        for (int cell = 0; cell < cells.length; cell++) {
            char symbol = rows[shape.y(cell)].charAt(shape.x(cell));
            cells[cell] = symbol == '.' ? CategoricalGrid.UNKNOWN : (byte) (symbol - '0');
        }
        float[] codes = new float[categories];
        for (int category = 0; category < categories; category++) {
            codes[category] = category;
        }
        return new CategoricalGrid("facies", shape, Geometry.UNIT, codes, cells);
    }

    /** About one cell in {@code every} of a grid, as hard data. */
    public static HardData sample(Grid truth, int every) {
        RandomStream random = RandomStream.of(every);
        Grid known = truth.blank(truth.shape(), truth.geometry());
        for (int cell = 0; cell < truth.shape().cells(); cell++) {
            if (random.nextInt(every) == 0) {
                known.setRaw(cell, truth.raw(cell));
            }
        }
        return HardData.of(known);
    }

    /** What is stored in each cell, with NaN for unknown. */
    public static float[] raw(Grid grid) {
        float[] raw = new float[grid.shape().cells()];
        for (int cell = 0; cell < raw.length; cell++) {
            raw[cell] = grid.raw(cell);
        }
        return raw;
    }
}
