package io.terrazzo.grid;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.Arrays;

/** A measured quantity, such as porosity: each cell is a float, or NaN where unknown. */
public final class ContinuousGrid extends Grid {
    private static final int DIGEST_CHUNK = 4096;

    private final float[] values;

    public ContinuousGrid(String name, Shape shape, Geometry geometry, float[] values) {
        super(name, shape, geometry, values.length);
        this.values = values;
    }

    public float[] values() {
        return values;
    }

    /** The lowest known value, or infinity if there is none. */
    public float min() {
        float min = Float.POSITIVE_INFINITY;
        for (float value : values) {
            min = value < min ? value : min;
        }
        return min;
    }

    /** The highest known value, or minus infinity if there is none. */
    public float max() {
        float max = Float.NEGATIVE_INFINITY;
        for (float value : values) {
            max = value > max ? value : max;
        }
        return max;
    }

    /** The distinct known values, ascending; the search stops at {@code limit}. */
    float[] distinctValues(int limit) {
        float[] found = new float[limit];
        int count = 0;
        float last = Float.NaN;
        for (int cell = 0; cell < values.length && count < limit; cell++) {
            float value = values[cell] + 0f; // turns -0 into 0
            if (value != last && !Float.isNaN(value)) {
                last = value;
                int at = -1 - Arrays.binarySearch(found, 0, count, value);
                if (at >= 0) {
                    System.arraycopy(found, at, found, at + 1, count++ - at);
                    found[at] = value;
                }
            }
        }
        return Arrays.copyOf(found, count);
    }

    CategoricalGrid categorized(float[] codes) {
        byte[] cells = new byte[values.length];
        for (int cell = 0; cell < cells.length; cell++) {
            cells[cell] = known(cell) ? (byte) Arrays.binarySearch(codes, values[cell] + 0f) : CategoricalGrid.UNKNOWN;
        }
        return new CategoricalGrid(name(), shape(), geometry(), codes, cells);
    }

    @Override
    public ValueType type() {
        return ValueType.CONTINUOUS;
    }

    @Override
    public boolean known(int cell) {
        return !Float.isNaN(values[cell]);
    }

    @Override
    public float value(int cell) {
        return values[cell];
    }

    @Override
    public float raw(int cell) {
        return values[cell];
    }

    @Override
    public void setRaw(int cell, float raw) {
        values[cell] = raw;
    }

    @Override
    public Object array() {
        return values;
    }

    @Override
    public ContinuousGrid blank(Shape size, Geometry place) {
        float[] unknown = new float[size.cells()];
        Arrays.fill(unknown, Float.NaN);
        return new ContinuousGrid(name(), size, place, unknown);
    }

    @Override
    public ContinuousGrid with(String newName, Geometry place) {
        return new ContinuousGrid(newName, shape(), place, values);
    }

    @Override
    public Grid as(ValueType type) {
        if (type == ValueType.CONTINUOUS) {
            return this;
        }
        float[] codes = distinctValues(CategoricalGrid.MAX_CATEGORIES + 1);
        if (codes.length > CategoricalGrid.MAX_CATEGORIES) {
            throw InputException.in(
                    "type",
                    "'" + name() + "' has more than " + CategoricalGrid.MAX_CATEGORIES
                            + " distinct values, too many for categories; use `type: continuous`.");
        }
        return categorized(codes);
    }

    @Override
    public int cellBytes() {
        return Float.BYTES;
    }

    @Override
    void digest(MessageDigest digest) {
        ByteBuffer chunk = ByteBuffer.allocate(DIGEST_CHUNK * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int start = 0, count; start < values.length; start += count) {
            count = Math.min(DIGEST_CHUNK, values.length - start);
            chunk.asFloatBuffer().put(values, start, count);
            digest.update(chunk.array(), 0, count * Float.BYTES);
        }
    }
}
