package io.terrazzo.job;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.input.file.Digest;
import io.terrazzo.input.file.FileSource;
import io.terrazzo.input.file.JobFiles;
import io.terrazzo.io.core.Json;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameters;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A job whose files are read, whose input is checked and whose defaults are chosen. Immutable. */
public final class Job {
    private final JobDocument document;
    private final Method method;
    private final Parameters parameters;
    private final Grid image;
    private final Site site;
    private final CarriedVariables companions;
    private final @Nullable ProportionReport proportionReport;
    private final Map<String, Object> hardReport;
    private final List<String> warnings;
    private final String inputsSha256;
    private final int properties;

    private Job(JobDocument given, FileSource sources, long mostCells) {
        method = Methods.named(given.method());
        Parameters chosen = Methods.parameters(method, given.members("parameters"));
        JobFiles inputs = new JobFiles(given, sources);
        Resolver resolver = new Resolver(inputs, method.info(), mostCells);
        image = resolver.image();
        site = resolver.site();
        companions = resolver.companions();
        PropertyTable table = new PropertyTable(given, image);
        table.requireOtherNames(companions.names());
        properties = table.size();
        parameters = method.resolve(image, site, chosen);
        document = resolved(given, resolver.carriedNames());
        Proportions asked = site.proportions();
        proportionReport =
                asked == null ? null : new ProportionReport(given, site, asked, ((CategoricalGrid) image).codes());
        hardReport = resolver.hardReport();
        warnings = inputs.warnings();
        inputsSha256 = inputs.sha256();
    }

    /** Reads and checks everything; whatever the user can mend is an {@link io.terrazzo.grid.InputException}. */
    public static Job resolve(JobDocument document, FileSource sources) {
        return resolve(document, sources, Long.MAX_VALUE);
    }

    /** The same, but a grid of more cells than the limit is refused before memory is taken for it. */
    public static Job resolve(JobDocument document, FileSource sources, long mostCells) {
        return new Job(document, sources, mostCells);
    }

    private JobDocument resolved(JobDocument given, List<String> carried) {
        Geometry place = site.geometry();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("image", given.list("image").get(0));
        fields.put("variable", image.name().isBlank() ? null : image.name());
        fields.put("type", image.type().toString());
        fields.put("method", method.info().name());
        fields.put("size", site.shape().toArray());
        fields.put("origin", List.of(place.x0(), place.y0(), place.z0()));
        fields.put("spacing", List.of(place.dx(), place.dy(), place.dz()));
        fields.put("realizations", given.realizations());
        // Short enough to type, and exact in JavaScript's numbers.
        fields.put(
                "seed", given.seed().orElseGet(() -> ThreadLocalRandom.current().nextLong(1L << 31)));
        fields.put("parameters", parameters.toJson());
        fields.put("carry", carried);
        if (place.epsg() != 0) {
            fields.put("epsg", place.epsg());
        }
        if (site.soft() != null) {
            fields.put("softWeight", site.soft().weight());
        }
        given.toMap().forEach(fields::putIfAbsent);
        return JobDocument.of(fields);
    }

    /** The document with every default filled in, the seed too. Resolving it gives this job again. */
    public JobDocument document() {
        return document;
    }

    public Grid image() {
        return image;
    }

    public Site site() {
        return site;
    }

    public Method method() {
        return method;
    }

    public int realizations() {
        return document.realizations();
    }

    public long seed() {
        return document.seed().orElseThrow();
    }

    /** What was decided or left out on the user's behalf. */
    public List<String> warnings() {
        return warnings;
    }

    /** Equal for jobs that can share one model. */
    public String modelKey() {
        return new Digest()
                .add(image)
                .add(image.name())
                .add(method.info().name())
                .add(Json.compact(parameters.toJson()))
                .hex();
    }

    /** Roughly the heap that {@link #prepare} needs. */
    public long modelBytes() {
        return method.modelBytes(image, parameters);
    }

    /** Roughly the heap that each realization needs until it is written. */
    public long realizationBytes() {
        long outputs = companions.cellBytes() + (long) Float.BYTES * properties;
        return method.realizationBytes(image, site, parameters)
                + outputs * site.shape().cells();
    }

    /** Roughly the heap that this job's image and data keep. */
    public long inputBytes() {
        long floats = (site.soft() == null ? 0L : site.soft().probabilities().length) + (site.trend() == null ? 0 : 1);
        return (long) image.cellBytes() * image.shape().cells()
                + floats * Float.BYTES * site.shape().cells()
                + 8L * site.hard().count();
    }

    /** Learns from the image; this is the slow part that all realizations share. */
    public Model prepare() {
        return method.prepare(image, parameters);
    }

    /** Binds a model of this job's {@link #modelKey} to its site. */
    public Ensemble ensemble(Model model) {
        return new Ensemble(this, model.on(site));
    }

    CarriedVariables companions() {
        return companions;
    }

    public @Nullable ProportionReport proportionReport() {
        return proportionReport;
    }

    public Map<String, Object> hardReport() {
        return hardReport;
    }

    public String inputsSha256() {
        return inputsSha256;
    }
}
