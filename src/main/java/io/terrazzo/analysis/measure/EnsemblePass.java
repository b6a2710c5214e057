package io.terrazzo.analysis.measure;

import io.terrazzo.analysis.measure.Curve.Band;
import io.terrazzo.analysis.measure.Curve.Measure;
import io.terrazzo.analysis.measure.Figures.CopyFigures;
import io.terrazzo.analysis.measure.Figures.EnsembleFigures;
import io.terrazzo.analysis.measure.Figures.WindowFigures;
import io.terrazzo.analysis.measure.Histogram.Fit;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass over an ensemble. Each realization leaves a few figures behind, and the first ones their distance features. */
public final class EnsemblePass {
    private static final int MOST_KEPT = 100;
    private static final int FEWEST_KEPT = 2;

    /** All ensembles share these, which bound the heap and the work on pairs. */
    private static final int KEPT_IN_ALL = 300;

    private static final long KEPT_BYTES_IN_ALL = 96L << 20;
    private static final int SEARCHED_FOR_COPIES = 10;
    private static final List<Double> JUDGED_LAGS = List.of(1.0, 2.0, 4.0, 8.0);

    /** What one realization leaves; divergences are from the image, by stride. */
    private record Result(GridFigures own, List<Fit> fits, double[] patterns, double[] clusters, double[] copied) {}

    private final Reference reference;
    private final Shape shape;
    private final int ensembles;
    private final Maps maps;
    private final @Nullable HardDataFit wells;
    private final List<Result> results = new ArrayList<>();
    private final List<DistanceFeatures> features = new ArrayList<>();

    /** @param ensembles how many are analysed together */
    public EnsemblePass(Reference reference, ClassifiedGrid first, @Nullable HardData hard, int ensembles) {
        this.reference = reference;
        this.ensembles = ensembles;
        shape = first.shape();
        maps = new Maps(first);
        wells = hard == null ? null : new HardDataFit(reference, hard, shape);
    }

    public void add(ClassifiedGrid realization) {
        List<Histogram> everywhere = new ArrayList<>();
        List<Histogram> nearWells = new ArrayList<>();
        for (int stride : WindowKeys.STRIDES) {
            long[] keys = WindowKeys.keys(realization.classes(), reference.window, stride);
            everywhere.add(Histogram.of(keys));
            if (wells != null) {
                nearWells.add(wells.addWindows(keys, stride));
            }
        }
        PatternHistograms patterns = new PatternHistograms(everywhere);
        PatternHistograms local = new PatternHistograms(nearWells);
        PatternHistograms clusters = reference.clustered(realization);
        if (wells != null) {
            wells.add(realization, local);
        }
        maps.add(realization);
        if (hasRoomForFeatures()) {
            features.add(DistanceFeatures.of(realization, reference.image.shape(), patterns, clusters, local));
        }
        results.add(new Result(
                GridFigures.of(realization, reference.scale),
                fits(realization, patterns.finest()),
                patterns.divergences(reference.patterns),
                clusters.divergences(reference.clusters),
                copied(realization)));
    }

    public Maps maps() {
        return maps;
    }

    public List<DistanceFeatures> features() {
        return features;
    }

    public EnsembleFigures figures(String name) {
        GridFigures image = reference.figures;
        List<Spread> proportions = byClass(GridFigures::proportions);
        double[] shares = proportions.stream().mapToDouble(Spread::mean).toArray();
        List<Band> bands = listOf(
                results.get(0).own().curves().size(),
                i -> Band.over(all(result -> result.own().curves().get(i))));
        List<WindowFigures> histograms = listOf(reference.windows.size(), this::window);
        return new EnsembleFigures(
                name,
                results.size(),
                features.size(),
                shape.toArray(),
                proportions,
                IntStream.range(0, shares.length)
                        .mapToDouble(of -> Math.abs(shares[of] - image.proportions()[of]))
                        .max()
                        .orElseThrow(),
                spread(own -> own.moments().mean()),
                spread(own -> own.moments().deviation()),
                histograms,
                histograms.get(reference.windows.indexOf(reference.window)).unseen(),
                Anodi.of(all(Result::patterns), sample(DistanceFeatures::patterns)),
                Anodi.of(all(Result::clusters), sample(DistanceFeatures::clusters)),
                maps.diversity(shares),
                listOf(reference.copies.size(), this::copies),
                byClass(GridFigures::bodies),
                spread(own -> Arrays.stream(own.bodies()).sum()).mean()
                        / Arrays.stream(image.bodies()).sum(),
                spread(GridFigures::deadEnds),
                variogramError(bands),
                wells == null ? null : wells.figures(sample(DistanceFeatures::local), maps.etype()),
                bands);
    }

    private boolean hasRoomForFeatures() {
        long bytes = features.stream().mapToLong(DistanceFeatures::bytes).sum();
        return features.size() < FEWEST_KEPT
                || (features.size() < Math.min(MOST_KEPT, KEPT_IN_ALL / ensembles)
                        && bytes < KEPT_BYTES_IN_ALL / ensembles);
    }

    private List<Fit> fits(ClassifiedGrid realization, Histogram finest) {
        List<Fit> fits = new ArrayList<>();
        for (Shape window : reference.windows) {
            Histogram histogram =
                    window.equals(reference.window) ? finest : Reference.histogram(realization, window, 1);
            fits.add(reference.histograms.get(fits.size()).fit(histogram));
        }
        return fits;
    }

    private double[] copied(ClassifiedGrid realization) {
        return reference.copies.stream()
                .mapToDouble(each -> results.size() < SEARCHED_FOR_COPIES ? each.share(realization.grid()) : Double.NaN)
                .toArray();
    }

    private WindowFigures window(int index) {
        List<Fit> fits = all(result -> result.fits().get(index));
        return new WindowFigures(
                reference.windows.get(index).toString(),
                Spread.of(fits, Fit::absoluteError),
                Spread.of(fits, Fit::divergence),
                Fit.unseenShare(fits));
    }

    private CopyFigures copies(int index) {
        return new CopyFigures(
                reference.copies.get(index).window().toString(),
                Spread.of(results, result -> result.copied()[index]).mean());
    }

    /** The largest relative error of the mean variogram of the values, or of the focus class, at short lags. */
    private double variogramError(List<Band> bands) {
        int of = reference.image.continuous() ? Curve.VALUES : reference.image.focus();
        List<Double> errors = new ArrayList<>();
        for (Curve curve : reference.figures.curves()) {
            for (Band band : bands) {
                if (band.matches(curve) && curve.measure() == Measure.VARIOGRAM && curve.of() == of) {
                    IntStream.range(0, Math.min(curve.at().length, band.at().length))
                            .filter(i -> JUDGED_LAGS.contains(curve.at()[i]))
                            .forEach(i -> errors.add(Math.abs(band.mean()[i] / curve.values()[i] - 1)));
                }
            }
        }
        return errors.stream().filter(Double::isFinite).max(Double::compare).orElse(Double.NaN);
    }

    private List<Spread> byClass(Function<GridFigures, double[]> figures) {
        return listOf(reference.image.classCount(), of -> spread(own -> figures.apply(own)[of]));
    }

    private Spread spread(ToDoubleFunction<GridFigures> figure) {
        return Spread.of(all(Result::own), figure);
    }

    private static <T> List<T> listOf(int count, IntFunction<T> element) {
        return IntStream.range(0, count).mapToObj(element).toList();
    }

    private <T> List<T> all(Function<Result, T> part) {
        return results.stream().map(part).toList();
    }

    private List<PatternHistograms> sample(Function<DistanceFeatures, PatternHistograms> part) {
        return features.stream().map(part).toList();
    }
}
