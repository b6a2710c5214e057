package io.terrazzo.input.file;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.PointData.Sample;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 over the parts of a job. */
public final class Digest {
    private final MessageDigest sha;

    public Digest() {
        try {
            sha = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256", e);
        }
    }

    public Digest add(String text) {
        numbers(text.length());
        sha.update(text.getBytes(StandardCharsets.UTF_8));
        return this;
    }

    public Digest add(Grid grid) {
        Geometry place = grid.geometry();
        numbers(grid.shape().nx(), grid.shape().ny(), grid.shape().nz());
        numbers(place.x0(), place.y0(), place.z0(), place.dx(), place.dy(), place.dz());
        if (grid instanceof CategoricalGrid categorical) {
            values(categorical.codes());
        }
        return add(grid.sha256());
    }

    void add(Sample sample) {
        numbers(sample.x(), sample.y(), sample.z(), sample.top());
        values(sample.values());
    }

    public String hex() {
        return HexFormat.of().formatHex(sha.digest());
    }

    private void values(float[] values) {
        for (float value : values) {
            numbers(value);
        }
    }

    private void numbers(double... numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Long.BYTES);
        for (double number : numbers) {
            bytes.putLong(Double.doubleToLongBits(number));
        }
        sha.update(bytes.array());
    }
}
