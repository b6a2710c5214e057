package io.terrazzo.analysis;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.terrazzo.analysis.measure.ClassifiedGrid;
import io.terrazzo.analysis.measure.Classifier;
import io.terrazzo.analysis.measure.DistanceFeatures;
import io.terrazzo.analysis.measure.EnsemblePass;
import io.terrazzo.analysis.measure.Figures;
import io.terrazzo.analysis.measure.Figures.EnsembleFigures;
import io.terrazzo.analysis.measure.Figures.Rank;
import io.terrazzo.analysis.measure.HardDataFit;
import io.terrazzo.analysis.measure.Mds;
import io.terrazzo.analysis.measure.Reference;
import io.terrazzo.analysis.report.EnsemblePictures;
import io.terrazzo.analysis.report.FiguresJson;
import io.terrazzo.analysis.report.HtmlReport;
import io.terrazzo.analysis.report.Summary;
import io.terrazzo.analysis.report.TemplateChoice;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.HardData;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Ensembles measured against their training image. Unknown cells count in no statistic. */
public final class Analysis {
    public static final String CONTENT_SECURITY_POLICY = HtmlReport.CONTENT_SECURITY_POLICY;

    /** What to call things, and what to hand over besides the figures. */
    public static final class Options {
        public static final Options DEFAULT = new Options(null, Map.of(), null);

        private final @Nullable Float channel;
        private final Map<Float, String> names;
        private final @Nullable ObjIntConsumer<GridData> maps;

        private Options(@Nullable Float channel, Map<Float, String> names, @Nullable ObjIntConsumer<GridData> maps) {
            this.channel = channel;
            this.names = names;
            this.maps = maps;
        }

        /** The category whose shapes matter most, in place of the second commonest. */
        public Options withChannel(float code) {
            return new Options(code + 0f, names, maps);
        }

        /** What findings and plots call the categories, by code. */
        public Options withNames(Map<Float, String> byCode) {
            return new Options(channel, Map.copyOf(byCode), maps);
        }

        /** Receives each ensemble's E-type, probability and uncertainty maps, with its position in the list. */
        public Options withMaps(ObjIntConsumer<GridData> receiver) {
            return new Options(channel, names, receiver);
        }
    }

    private final Classifier classifier;
    private final ClassifiedGrid image;
    private final Reference reference;
    private final Options options;
    private final List<EnsembleFigures> ensembles = new ArrayList<>();
    private final List<List<DistanceFeatures>> features = new ArrayList<>();
    private final List<EnsemblePictures> ensemblePictures = new ArrayList<>();
    private final Figures figures;
    private @Nullable TemplateChoice templates;

    /** The first realization's size, which all must have, and what messages call it. */
    private @Nullable Shape shape;

    private String firstLabel = "";

    /** Reads every realization once, on the calling thread, and holds one at a time. */
    public static Analysis of(Grid image, List<Realizations> ensembles, Options options) {
        if (ensembles.isEmpty() || ensembles.stream().anyMatch(each -> each.count() < 1)) {
            throw new InputException("There is no realization to analyse yet.");
        }
        return new Analysis(image, ensembles, options);
    }

    private Analysis(Grid trainingImage, List<Realizations> given, Options options) {
        this.options = options;
        classifier = new Classifier(trainingImage, options.channel, options.names);
        image = classifier.classify(trainingImage, "The training image");
        reference = new Reference(image);
        given.forEach(ensemble -> measure(ensemble, given.size()));
        String basis = reference.sparse() ? Figures.CLUSTERS : Figures.PATTERNS;
        figures = new Figures(
                reference.imageFigures(classifier),
                ensembles,
                basis,
                ensembles.stream().map(each -> rank(each, basis)).toList(),
                Mds.plots(reference, Objects.requireNonNull(shape), features));
        features.clear();
    }

    /** Every figure and finding; one that is undefined is null. */
    public ObjectNode toJson() {
        return FiguresJson.of(figures, templates());
    }

    /** A short table and the findings, for a terminal. */
    public String text() {
        return Summary.text(figures);
    }

    /** A page that holds its own pictures and no script. */
    public String html() {
        return new HtmlReport(figures, image.grid(), ensemblePictures, templates()).html();
    }

    /** Learnt only when asked for, as the table needs none of it. */
    private synchronized TemplateChoice templates() {
        if (templates == null) {
            templates = TemplateChoice.of(image);
        }
        return templates;
    }

    /** Whether a text begins as {@link #html} does, so that an earlier report can be told from a user's own file. */
    public static boolean isReport(String start) {
        return start.startsWith(HtmlReport.START);
    }

    private void measure(Realizations ensemble, int ensembleCount) {
        HardData hard = ensemble.hard() == null || ensemble.hard().isEmpty() ? null : ensemble.hard();
        ClassifiedGrid first = read(ensemble, 0);
        EnsemblePass pass = new EnsemblePass(reference, first, hard, ensembleCount);
        EnsemblePictures pictures = new EnsemblePictures(image, hard);
        for (int index = 0; index < ensemble.count(); index++) {
            ClassifiedGrid realization = index == 0 ? first : read(ensemble, index);
            pass.add(realization);
            pictures.addRealization(realization.grid());
        }
        pictures.addMaps(pass.maps(), classifier.names());
        ensemblePictures.add(pictures);
        if (options.maps != null) {
            options.maps.accept(new GridData(pass.maps().all(), List.of()), ensembles.size());
        }
        ensembles.add(pass.figures(ensemble.name()));
        features.add(pass.features());
    }

    private ClassifiedGrid read(Realizations ensemble, int index) {
        Grid grid = ensemble.reader().apply(index);
        String label = ensemble.labels().apply(index);
        if (shape == null) {
            shape = grid.shape();
            firstLabel = label;
        }
        if (!grid.shape().equals(shape)) {
            throw new InputException(label + " is " + grid.shape() + ", but " + firstLabel + " is " + shape
                    + "; analyse realizations of one size at a time.");
        }
        if (IntStream.range(0, 3)
                .anyMatch(
                        axis -> (image.shape().size(axis) > 1) != (grid.shape().size(axis) > 1))) {
            throw new InputException(label + " is " + grid.shape() + ", but the training image is " + image.shape()
                    + "; both must extend along the same axes.");
        }
        return classifier.classify(grid, label);
    }

    private Rank rank(EnsembleFigures ensemble, String basis) {
        HardDataFit.Figures own = ensemble.hard();
        HardDataFit.Figures first = ensembles.get(0).hard();
        return new Rank(
                ensemble.name(),
                ensemble.anodiBy(basis).over(ensembles.get(0).anodiBy(basis)),
                own == null || first == null ? null : own.anodi().over(first.anodi()));
    }
}
