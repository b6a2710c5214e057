package io.terrazzo.pattern.match;

import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.Kernels;
import io.terrazzo.kernel.Lanes;
import io.terrazzo.kernel.Segments;
import io.terrazzo.pattern.QuantizedImage;

/** A continuous image's levels as ints, so that squared differences are summed on vector lanes without conversion. */
public final class IntImage {
    private static final int SEGMENTS_A_SUM = Segments.MOST_WEIGHT / Segments.LENGTH;

    private final Shape shape;
    private final int[] levels;
    private final double unit;

    public IntImage(QuantizedImage image) {
        shape = image.shape();
        byte[] cells = image.cells();
        levels = new int[cells.length + Segments.LENGTH];
        for (int cell = 0; cell < cells.length; cell++) {
            levels[cell] = cells[cell] & 0xff;
        }
        unit = unit(image);
    }

    /** What a squared difference of levels is worth in cells: two unrelated cells disagree by a half, like coin flips. */
    public static double unit(QuantizedImage image) {
        return 1 / (4 * image.variance());
    }

    public Matcher matcher() {
        Segments event = new Segments();
        return new Matcher() {
            @Override
            public void load(byte[] cells, byte[] used, Shape size) {
                event.clear();
                for (int row = 0; row < size.ny() * size.nz(); row++) {
                    int offset = shape.index(0, row % size.ny(), row / size.ny());
                    for (int x = 0; x < size.nx(); x += Segments.LENGTH) {
                        long lanes = Lanes.get(used, row * size.nx() + x) & Lanes.first(size.nx() - x);
                        if (lanes != 0) {
                            event.add(offset + x, Lanes.get(cells, row * size.nx() + x), lanes);
                        }
                    }
                }
            }

            @Override
            public double distance(int origin) {
                long sum = 0;
                for (int from = 0; from < event.count(); from += SEGMENTS_A_SUM) {
                    int to = Math.min(event.count(), from + SEGMENTS_A_SUM);
                    sum += Kernels.soonest(0).distance(event, from, to, levels, origin);
                }
                return unit * (double) sum;
            }
        };
    }
}
