package io.terrazzo.analysis.measure;

import io.terrazzo.analysis.measure.Figures.ImageFigures;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import java.util.List;
import java.util.stream.IntStream;

/** What is learnt once from the training image, and realizations are held against. */
public final class Reference {
    /** Above this share of patterns that occur only once, exact histograms mostly measure their own sampling. */
    private static final double SPARSE = 0.05;

    /** Smaller windows recur by chance, so that finding them in the image says nothing about copying. */
    private static final int SMALLEST_COPY = 36;

    private final List<PatternClusters> clusterings;
    final ClassifiedGrid image;
    final GridFigures.Scale scale;
    final GridFigures figures;

    /** Those of the three multiple-point histograms. */
    final List<Shape> windows;

    /** The one among them that ANODI and the count of unseen patterns use. */
    final Shape window;

    final List<Histogram> histograms;
    final PatternHistograms patterns;
    final PatternHistograms clusters;
    final List<Copies> copies;

    public Reference(ClassifiedGrid image) {
        this.image = image;
        Shape shape = image.shape();
        scale = GridFigures.Scale.of(image);
        figures = GridFigures.of(image, scale);
        windows = List.of(
                WindowKeys.square(shape, 3, new Shape(2, 2, 2)),
                WindowKeys.square(shape, 4, new Shape(3, 3, 2)),
                WindowKeys.square(shape, 5, new Shape(3, 3, 3)));
        window = windows.get(image.continuous() && shape.dimensions() < 3 ? 0 : 1);
        histograms = windows.stream().map(each -> histogram(image, each, 1)).toList();
        patterns = new PatternHistograms(IntStream.of(WindowKeys.STRIDES)
                .mapToObj(stride -> histogram(image, window, stride))
                .toList());
        clusterings = IntStream.of(WindowKeys.STRIDES)
                .mapToObj(stride -> new PatternClusters(image, WindowKeys.square(shape, 8, new Shape(6, 6, 3)), stride))
                .toList();
        clusters = clustered(image);
        copies = IntStream.of(16, 8, 4)
                .mapToObj(part -> new Copies(image.grid(), part))
                .filter(each -> each.window().cells() >= SMALLEST_COPY)
                .toList();
    }

    public ImageFigures imageFigures(Classifier classifier) {
        Grid grid = image.grid();
        return new ImageFigures(
                grid.name(),
                grid.shape().toArray(),
                grid.type().toString(),
                classifier.names(),
                grid instanceof CategoricalGrid facies ? facies.codes() : new float[0],
                classifier.cuts(),
                image.focus(),
                window.toString(),
                WindowKeys.STRIDES.clone(),
                patterns.finest().singletons(),
                figures.proportions(),
                figures.moments().mean(),
                figures.moments().deviation(),
                figures.bodies(),
                figures.deadEnds(),
                figures.curves());
    }

    static Histogram histogram(ClassifiedGrid classified, Shape window, int stride) {
        return Histogram.of(WindowKeys.keys(classified.classes(), window, stride));
    }

    PatternHistograms clustered(ClassifiedGrid classified) {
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
