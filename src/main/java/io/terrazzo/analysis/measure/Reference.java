package io.terrazzo.analysis.measure;

import io.terrazzo.grid.Shape;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is learnt once from the training image, and realizations are held against.
 *
 * @param windows those of the three multiple-point histograms
 * @param window the one among them that ANODI and the count of unseen patterns use
 */
public record Reference(
        ClassifiedGrid image,
        GridFigures.Scale scale,
        GridFigures profile,
        List<Shape> windows,
        List<Histogram> histograms,
        Shape window,
        PatternHistograms patterns,
        List<PatternClusters> clusterings,
        PatternHistograms clusters,
        List<Copies> copies) {

    /** Above this share of patterns that occur only once, exact histograms mostly measure their own sampling. */
    private static final double SPARSE = 0.05;

    /** Smaller windows recur by chance, so that finding them in the image says nothing about copying. */
    private static final int SMALLEST_COPY = 36;

    public static Reference of(ClassifiedGrid image) {
        Shape shape = image.shape();
        List<Shape> windows = List.of(
                WindowKeys.square(shape, 3, new Shape(2, 2, 2)),
                WindowKeys.square(shape, 4, new Shape(3, 3, 2)),
                WindowKeys.square(shape, 5, new Shape(3, 3, 3)));
        Shape window = windows.get(image.continuous() && shape.dimensions() < 3 ? 0 : 1);
        List<PatternClusters> clusterings = IntStream.of(WindowKeys.STRIDES)
                .mapToObj(stride -> new PatternClusters(image, clusterWindow(shape), stride))
                .toList();
        GridFigures.Scale scale = GridFigures.Scale.of(image);
        return new Reference(
                image,
                scale,
                GridFigures.of(image, scale),
                windows,
                windows.stream().map(each -> histogram(image, each, 1)).toList(),
                window,
                new PatternHistograms(IntStream.of(WindowKeys.STRIDES)
                        .mapToObj(stride -> histogram(image, window, stride))
                        .toList()),
                clusterings,
                clustered(image, clusterings),
                IntStream.of(16, 8, 4)
                        .mapToObj(part -> new Copies(image.grid(), part))
                        .filter(copies -> copies.window().cells() >= SMALLEST_COPY)
                        .toList());
    }

    static Shape clusterWindow(Shape image) {
        return WindowKeys.square(image, 8, new Shape(6, 6, 3));
    }

    static Histogram histogram(ClassifiedGrid classified, Shape window, int stride) {
        return Histogram.of(WindowKeys.keys(classified.classes(), window, stride));
    }

    static PatternHistograms clustered(ClassifiedGrid classified, List<PatternClusters> clusterings) {
        return new PatternHistograms(
                clusterings.stream().map(each -> each.histogram(classified)).toList());
    }

    /** Whether cluster-based histograms stand in for exact ones when ensembles are ranked and plotted. */
    public boolean sparse() {
        double[] singletons = patterns.histograms().stream()
                .mapToDouble(Histogram::singletons)
                .toArray();
        return Spread.mean(singletons) > SPARSE && clusters.finest().total() > 0;
    }
}
