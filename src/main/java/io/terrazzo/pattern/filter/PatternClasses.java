package io.terrazzo.pattern.filter;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.kernel.Kernels;
import io.terrazzo.kernel.Loops;
import io.terrazzo.kernel.RandomStream;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.pattern.Template;
import io.terrazzo.pattern.filter.DataEvent.Weights;
import java.util.Arrays;

/** Patterns in classes, each with its prototype: the node-by-node mean of its members. */
public final class PatternClasses {
    /** How a data event is compared with a prototype. */
    public enum Distance {
        /** On indicators, 1 − P(the node's category). Being linear, it favours pure prototypes over fitting ones. */
        MANHATTAN,
        /** On indicators only: the sum of their squared differences, which is least for the true probabilities. */
        EUCLIDEAN,
        /** On indicators only: the mismatches with the prototype rounded to the likeliest category at each node. */
        BINARY
    }

    private final Patterns patterns;

    /** The patterns, class after class, and where each class starts among them. */
    private final int[] members;

    private final int[] starts;

    /** How often each class occurs in the image. */
    private final int[] frequencies;

    /** A row for each feature, in which the classes lie side by side. */
    private final short[] prototypes;

    private final int rowLength;

    /** For each channel and class, the prototype's mean level: of an indicator, 255 times the category's proportion. */
    private final float[][] means;

    /** Classes without a member are dropped. */
    public PatternClasses(Patterns patterns, int[] classOf, Distance distance) {
        this.patterns = patterns;
        int[] ends = new int[Arrays.stream(classOf).max().orElseThrow() + 1];
        Arrays.stream(classOf).forEach(label -> ends[label]++);
        Arrays.setAll(ends, label -> ends[label] + (label > 0 ? ends[label - 1] : 0));
        members = new int[classOf.length];
        for (int pattern = classOf.length - 1; pattern >= 0; pattern--) {
            members[--ends[classOf[pattern]]] = pattern;
        }
        int[] bounds = Arrays.copyOf(ends, ends.length + 1);
        bounds[ends.length] = members.length;
        starts = Arrays.stream(bounds).distinct().toArray();
        frequencies = new int[count()];
        rowLength = padded(count());
        prototypes = new short[Math.multiplyExact(patterns.features(), rowLength)];
        means = new float[patterns.levels().channels()][count()];
        average(patterns.levels().isCategorical() ? distance : Distance.MANHATTAN);
    }

    /** The most classes whose prototypes take no more than so many bytes. */
    public static int mostIn(long bytes, Grid image, Shape template) {
        long most = bytes / Short.BYTES / QuantizedImage.channels(image) / template.cells();
        return (int) Math.min(Patterns.most(template), most - most % Kernels.CHUNK);
    }

    /** Roughly the heap that it takes to learn this many classes from so many scores. */
    public static long bytesToLearn(Grid image, Shape template, int scores, int classes) {
        long features = (long) QuantizedImage.channels(image) * template.cells();
        long patterns = Math.min(image.shape().cells(), Patterns.most(template));
        return 8L * image.shape().cells()
                + patterns * (32 + 8L * scores)
                + features * (2L * padded(classes) + 48L * (scores + 6));
    }

    private static int padded(int classes) {
        return classes + Math.floorMod(-classes, Kernels.CHUNK);
    }

    private void average(Distance distance) {
        PatternRuns steps = new PatternRuns(patterns);
        double[] sums = new double[patterns.features() + 1];
        double[] frequency = new double[1];
        int nodes = patterns.offsets().length;
        for (int label = 0; label < count(); label++) {
            Arrays.fill(sums, 0);
            for (int i = starts[label]; i < starts[label + 1]; i++) {
                frequency[0] = patterns.frequency(members[i]);
                frequencies[label] += patterns.frequency(members[i]);
                steps.of(members[i]).addTo(sums, frequency);
            }
            PatternRuns.accumulate(sums, 1);
            for (int feature = 0; feature < patterns.features(); feature++) {
                sums[feature] /= frequencies[label];
                means[feature / nodes][label] += (float) (sums[feature] / nodes);
            }
            if (distance == Distance.EUCLIDEAN) {
                toSquaredCloseness(sums);
            } else if (distance == Distance.BINARY) {
                toLikeliest(sums);
            }
            for (int feature = 0; feature < patterns.features(); feature++) {
                prototypes[feature * rowLength + label] = (short) (sums[feature] + 0.5);
            }
        }
    }

    /** Puts 1 − ½ Σ (indicator − P)² in the place of P, so that the same search gives the squared distance. */
    private void toSquaredCloseness(double[] means) {
        int nodes = patterns.offsets().length;
        for (int node = 0; node < nodes; node++) {
            double squares = 0;
            for (int feature = node; feature < patterns.features(); feature += nodes) {
                squares += means[feature] * means[feature] / QuantizedImage.TOP;
            }
            for (int feature = node; feature < patterns.features(); feature += nodes) {
                means[feature] += (QuantizedImage.TOP - squares) / 2;
            }
        }
    }

    private void toLikeliest(double[] means) {
        int nodes = patterns.offsets().length;
        for (int node = 0; node < nodes; node++) {
            double most = 0;
            for (int feature = node; feature < patterns.features(); feature += nodes) {
                most = Math.max(most, means[feature]);
            }
            for (int feature = node; feature < patterns.features(); feature += nodes) {
                means[feature] = means[feature] == most ? QuantizedImage.TOP : 0;
            }
        }
    }

    public int count() {
        return starts.length - 1;
    }

    public Template template() {
        return patterns.template();
    }

    public long bytes() {
        return patterns.bytes() + 4L * members.length + 2L * prototypes.length;
    }

    /** A prototype's level at a feature; on an indicator, 255 times its probability. */
    int prototype(int label, int feature) {
        return prototypes[feature * rowLength + label];
    }

    /** The origin of any pattern of a class. */
    public int randomMember(int label, RandomStream random) {
        return patterns.origin(members[starts[label] + random.nextInt(starts[label + 1] - starts[label])]);
    }

    /** The origin of a class's pattern that is nearest the event; of several, the most frequent, and of those any. */
    public int nearestMember(int label, DataEvent event, Weights weights, RandomStream random) {
        int chosen = 0;
        int least = DataEvent.BEYOND;
        for (int i = starts[label], ties = 0; i < starts[label + 1]; i++) {
            int pattern = members[i];
            int distance = distance(patterns.origin(pattern), event, weights, least);
            int order = distance != least ? distance - least : patterns.frequency(chosen) - patterns.frequency(pattern);
            ties = order < 0 ? 1 : order == 0 ? ties + 1 : ties;
            if (order < 0 || (order == 0 && random.nextInt(ties) == 0)) {
                chosen = pattern;
                least = distance;
            }
        }
        return patterns.origin(chosen);
    }

    /** Stops early once it is past the bound. */
    private int distance(int origin, DataEvent event, Weights weights, int bound) {
        byte[] cells = patterns.levels().cells();
        int[] offsets = patterns.offsets();
        int cap = patterns.levels().cap();
        int sum = 0;
        for (int kind = 0; kind < DataEvent.KINDS; kind++) {
            int[] nodes = event.nodes(kind);
            short[] levels = event.levels(kind);
            int weight = event.weight(kind, weights);
            for (int i = 0, count = event.count(kind); i < count && sum <= bound; i++) {
                sum += weight * Math.min(cap, Math.abs((cells[origin + offsets[nodes[i]]] & 0xff) - levels[i]));
            }
        }
        return sum;
    }

    /** Scratch space for one task's searches among the prototypes. */
    public Prototypes prototypes() {
        return new Prototypes();
    }

    /** Finds classes by their prototypes. */
    public final class Prototypes {
        private final Loops loops = Kernels.fastest();
        private final int[] rows = new int[patterns.offsets().length];
        private final short[] certain = new short[rows.length];
        private final int[] distances = new int[rowLength];
        private final int[] nearest = new int[rowLength];

        private Prototypes() {
            Arrays.fill(certain, (short) QuantizedImage.TOP);
        }

        /**
         * The class whose prototype is nearest in the weighted L1 distance; among equals, a draw by their frequency. On
         * indicators that distance is twice 1 − P(the node's category), so one row a node is enough.
         */
        public int nearest(DataEvent event, Weights weights, RandomStream random) {
            boolean indicators = patterns.levels().isCategorical();
            Arrays.fill(distances, 0);
            int simulated = 0;
            for (int kind = 0; kind < DataEvent.KINDS; kind++) {
                int[] nodes = event.nodes(kind);
                short[] levels = event.levels(kind);
                int count = event.count(kind);
                for (int i = 0; i < count; i++) {
                    rows[i] = (indicators ? levels[i] * rows.length + nodes[i] : nodes[i]) * rowLength;
                }
                short[] values = indicators ? certain : levels;
                int weight = event.weight(kind, weights);
                loops.addDistances(prototypes, rows, values, count, QuantizedImage.TOP, weight, distances, rowLength);
                simulated += kind == DataEvent.HARD ? 0 : weight * count;
            }
            subtractDiscounts(event.discounts(), simulated);
            return draw(loops.minima(distances, count(), nearest), random);
        }

        private void subtractDiscounts(double[] discounts, int weight) {
            for (int category = 0; category < discounts.length; category++) {
                double worth = weight * discounts[category];
                for (int label = 0; label < means[category].length; label++) {
                    distances[label] -= (int) (worth * means[category][label]);
                }
            }
        }

        private int draw(int ties, RandomStream random) {
            int total = 0;
            for (int i = 0; i < ties; i++) {
                total += frequencies[nearest[i]];
            }
            int drawn = -1;
            for (int left = random.nextInt(total); left >= 0; ) {
                left -= frequencies[nearest[++drawn]];
            }
            return nearest[drawn];
        }
    }
}
