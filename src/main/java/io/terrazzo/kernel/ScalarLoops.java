package io.terrazzo.kernel;

/** The loops in plain Java. The vector twin finishes its last, partial vector with the ranged forms. */
final class ScalarLoops implements Loops {
    @Override
    public void addDistances(
            short[] table, int[] rows, short[] values, int count, int cap, int weight, int[] sums, int length) {
        addDistances(table, rows, values, count, cap, weight, sums, 0, length);
    }

    static void addDistances(
            short[] table, int[] rows, short[] values, int count, int cap, int weight, int[] sums, int from, int to) {
        for (int r = 0; r < count && from < to; r++) {
            int row = rows[r];
            int value = values[r];
            for (int i = from; i < to; i++) {
                sums[i] += weight * Math.min(cap, Math.abs(table[row + i] - value));
            }
        }
    }

    @Override
    public void squaredDistances(int[] table, int[] point, int[] distances) {
        squaredDistances(table, point, distances, 0);
    }

    static void squaredDistances(int[] table, int[] point, int[] distances, int from) {
        for (int i = from; i < distances.length; i++) {
            int sum = 0;
            for (int axis = 0; axis < point.length; axis++) {
                int difference = table[axis * distances.length + i] - point[axis];
                sum += difference * difference;
            }
            distances[i] = sum;
        }
    }

    @Override
    public int minima(int[] values, int length, int[] places) {
        return collect(values, 0, length, minimum(values, 0, length), places, 0);
    }

    static int minimum(int[] values, int from, int to) {
        int least = Integer.MAX_VALUE;
        for (int i = from; i < to; i++) {
            least = Math.min(least, values[i]);
        }
        return least;
    }

    /** Appends the places of a value to the {@code found} so far, and returns their new number. */
    static int collect(int[] values, int from, int to, int wanted, int[] places, int found) {
        for (int i = from; i < to; i++) {
            if (values[i] == wanted) {
                places[found++] = i;
            }
        }
        return found;
    }

    @Override
    public void sweep(Probes probes, int start, short[] costs, int from, int to) {
        for (int probe = 0; probe < probes.count; probe++) {
            int offset = start + probes.offsets[probe] - from;
            add(probes.planes[probe], offset, probes.values[probe], probes.shifts[probe], costs, from, to);
        }
    }

    private static void add(short[] plane, int ahead, int value, int shift, short[] costs, int from, int to) {
        for (int at = from; at < to; at++) {
            int difference = plane[at + ahead] - value;
            costs[at] = (short) (costs[at] + ((difference * difference) >> shift));
        }
    }

    @Override
    public void chunkMinima(short[] costs, int count, short[] minima) {
        for (int chunk = 0; chunk < count; chunk++) {
            int least = Short.MAX_VALUE;
            for (int at = chunk * Kernels.CHUNK; at < (chunk + 1) * Kernels.CHUNK; at++) {
                least = Math.min(least, costs[at]);
            }
            minima[chunk] = (short) least;
        }
    }

    @Override
    public int distance(Segments event, int from, int to, int[] image, int origin) {
        int sum = 0;
        for (int segment = from; segment < to; segment++) {
            int cell = origin + event.offsets[segment];
            for (int at = segment * Segments.LENGTH; at < (segment + 1) * Segments.LENGTH; at++) {
                int difference = image[cell++] - event.values[at];
                sum += difference * difference * event.weights[at];
            }
        }
        return sum;
    }

    @Override
    public String toString() {
        return "scalar";
    }
}
