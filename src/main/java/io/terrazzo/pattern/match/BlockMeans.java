package io.terrazzo.pattern.match;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.Kernels;
import io.terrazzo.kernel.Probes;
import io.terrazzo.pattern.Axes;
import io.terrazzo.pattern.Interruption;
import io.terrazzo.pattern.QuantizedImage;

/**
 * Planes of an image's means over blocks of cells, for a sweep to probe.
 *
 * @param block the cells of a block
 * @param shape the blocks of the image; a part block at the far edge is left out
 */
public record BlockMeans(QuantizedImage image, Shape block, Shape shape, Plane[] planes) {

    /** Values scaled to the range of a probe: {@code values = (mean - low) * scale}. */
    public record Plane(short[] values, double low, double scale) {
        /** Stretches means from {@code low} to {@code high} over the range of a probe. */
        public static Plane of(float[] means, double low, double high) {
            // A sweep runs on in whole steps beyond the last place.
            Plane plane = new Plane(
                    new short[means.length + Kernels.SWEEP_STEP], low, high > low ? Probes.TOP / (high - low) : 1);
            for (int at = 0; at < means.length; at++) {
                plane.values[at] = (short) Math.max(0, Math.min(Probes.TOP, plane.scaled(means[at])));
            }
            return plane;
        }

        public double high() {
            return low + Probes.TOP / scale;
        }

        private int scaled(double mean) {
            return (int) ((mean - low) * scale + 0.5);
        }

        /** Adds a probe that costs {@code weight} times the squared difference from {@code mean}. */
        public void probe(Probes probes, int offset, double mean, double weight) {
            probes.add(values, offset, scaled(mean), weight / (scale * scale));
        }
    }

    public BlockMeans(QuantizedImage image, Shape block) {
        this(
                image,
                block,
                Axes.shape(axis -> image.shape().size(axis) / block.size(axis)),
                new Plane[image.channels()]);
        for (int plane = 0; plane < planes.length; plane++) {
            int[] measure = new int[256];
            for (int level = 0; level < 255; level++) {
                measure[level] = image.isCategorical() ? (level == plane ? 1 : 0) : level;
            }
            planes[plane] = Plane.of(means(sums(measure)), 0, image.isCategorical() ? 1 : 254);
        }
    }

    /** The proportion of a category, or at 0 the mean of continuous levels. */
    public Plane plane(int category) {
        return planes[category];
    }

    /** The image cells of a block. */
    public Box cellsOf(int index) {
        return Box.at(shape.x(index) * block.nx(), shape.y(index) * block.ny(), shape.z(index) * block.nz(), block);
    }

    /** For each block, the sum of what {@code measure} gives for the levels of its cells. */
    public int[] sums(int[] measure) {
        Interruption.stopIfInterrupted();
        int[] sums = new int[shape.cells()];
        byte[] cells = image.cells();
        int width = block.nx();
        for (int z = 0; z < shape.nz() * block.nz(); z++) {
            for (int y = 0; y < shape.ny() * block.ny(); y++) {
                int firstBlock = shape.index(0, y / block.ny(), z / block.nz());
                addRow(cells, image.shape().index(0, y, z), width, measure, sums, firstBlock);
            }
        }
        return sums;
    }

    private void addRow(byte[] cells, int cell, int width, int[] measure, int[] sums, int first) {
        for (int at = first; at < first + shape.nx(); at++) {
            int sum = 0;
            for (int end = cell + width; cell < end; cell++) {
                sum += measure[cells[cell] & 0xff];
            }
            sums[at] += sum;
        }
    }

    private float[] means(int[] sums) {
        float[] means = new float[sums.length];
        for (int at = 0; at < means.length; at++) {
            means[at] = (float) sums[at] / block.cells();
        }
        return means;
    }
}
