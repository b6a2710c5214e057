package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.Lanes;
import io.terrazzo.kernel.Probes;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.match.BlockMeans;
import io.terrazzo.pattern.match.IntImage;
import java.util.BitSet;

/** Averages the cells of an event over blocks, into the probes that a sweep looks for. */
final class EventProbes {
    private final QuantizedImage image;
    private final Probes probes = new Probes();
    private final int[] tally;
    private final BitSet done = new BitSet();

    EventProbes(QuantizedImage image) {
        this.image = image;
        tally = new int[image.classes()];
    }

    Probes cleared() {
        probes.clear();
        return probes;
    }

    /** A probe for each block whose middle is to be matched. */
    void addCells(PatchEvent event, BlockMeans blocks) {
        Shape block = blocks.block();
        Shape size = event.size;
        int middle = size.index(block.nx() / 2, block.ny() / 2, block.nz() / 2);
        for (int z = 0, layers = size.nz() / block.nz(); z < layers; z++) {
            for (int y = 0, rows = size.ny() / block.ny(); y < rows; y++) {
                for (int x = 0, columns = size.nx() / block.nx(); x < columns; x++) {
                    int corner = size.index(x * block.nx(), y * block.ny(), z * block.nz());
                    if (event.used[corner + middle] != 0) {
                        int offset = blocks.shape().index(x, y, z);
                        add(event.cells, event.used, size, corner, blocks, offset, 1);
                    }
                }
            }
        }
    }

    /** A probe for each block that holds hard data, with a weight for each datum. */
    void addData(PatchEvent event, PatchEvent.Data data, BlockMeans blocks, double weight) {
        Shape block = blocks.block();
        Shape size = event.size;
        done.clear();
        for (int i = 0; i < data.count; i++) {
            int x = size.x(data.cells[i]) / block.nx();
            int y = size.y(data.cells[i]) / block.ny();
            int z = size.z(data.cells[i]) / block.nz();
            int corner = size.index(x * block.nx(), y * block.ny(), z * block.nz());
            boolean whole = x < size.nx() / block.nx() && y < size.ny() / block.ny() && z < size.nz() / block.nz();
            if (whole && !done.get(corner)) {
                done.set(corner);
                add(event.hard, data.used, size, corner, blocks, blocks.shape().index(x, y, z), weight);
            }
        }
    }

    private void add(byte[] cells, byte[] used, Shape size, int corner, BlockMeans blocks, int offset, double weight) {
        Shape block = blocks.block();
        // Of two categories, the sum of the indices counts the second.
        boolean summed = !image.isCategorical() || tally.length == 2;
        int count = 0;
        int sum = 0;
        for (int z = 0; z < block.nz(); z++) {
            for (int y = 0; y < block.ny(); y++) {
                for (int x = 0, first = corner + size.index(0, y, z); x < block.nx(); x += Long.BYTES) {
                    long lanes = Lanes.get(used, first + x) & Lanes.first(block.nx() - x);
                    count += Long.bitCount(lanes);
                    sum += Lanes.sum(Lanes.get(cells, first + x) & (lanes * 0xff));
                    for (; !summed && lanes != 0; lanes &= lanes - 1) {
                        tally[cells[first + x + Long.numberOfTrailingZeros(lanes) / 8] & 0xff]++;
                    }
                }
            }
        }
        if (summed && count > 0) {
            double unit = image.isCategorical() ? 1 : IntImage.unit(image);
            blocks.plane(image.isCategorical() ? 1 : 0)
                    .probe(probes, offset, (double) sum / count, weight * count * unit);
        }
        // Only the categories that are present are probed, so that many categories cost no more than two.
        for (int category = 0; !summed && category < tally.length; category++) {
            if (tally[category] > 0) {
                double proportion = (double) tally[category] / count;
                blocks.plane(category).probe(probes, offset, proportion, weight * count * (proportion == 1 ? 1 : 0.5));
                tally[category] = 0;
            }
        }
    }
}
