package io.terrazzo.job;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.input.Input;
import io.terrazzo.input.Proportions;
import io.terrazzo.input.Site;
import io.terrazzo.input.TrainingReader;
import io.terrazzo.input.file.Digest;
import io.terrazzo.input.file.FileSource;
import io.terrazzo.input.file.GridDefinition;
import io.terrazzo.input.file.JobFiles;
import io.terrazzo.io.core.Json;
import io.terrazzo.platform.Heap;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.Model;
import io.terrazzo.simulate.Parameters;
import io.terrazzo.training.TrainingSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A job whose files are read, whose input is checked and whose defaults are chosen. Immutable. */
public final class Job {
    private final JobDocument document;
    private final Method method;
    private final Parameters parameters;
    private final TrainingSet training;
    private final Site site;

    private final @Nullable ProportionReport proportionReport;
    private final Map<String, Object> notes;
    private final List<String> warnings;
    private final String inputsSha256;
    private final int properties;

    private Job(JobDocument given, FileSource sources, long mostCells) {
        method = Methods.named(given.method());
        Parameters chosen = Methods.parameters(method, given.members("parameters"));
        Methods.refuseInputs(method.info(), given.values);
        JobFiles files = new JobFiles(given.values, sources);
        training = TrainingReader.read(
                files, CarriedVariables.INPUT.isAmong(method.info().inputs()));
        Methods.refuseType(method.info(), training.grid().type());
        site = readSite(files, training, mostCells);
        CarriedVariables carried = site.get(CarriedVariables.INPUT);
        PropertyTable table = new PropertyTable(given, training.grid());
        table.requireOtherNames(carried == null ? List.of() : carried.names());
        properties = table.size();
        parameters = method.resolve(training, site, chosen);
        files.resolve("method", method.info().name());
        files.resolve("realizations", given.realizations());
        // Short enough to type, and exact in JavaScript's numbers.
        long seed = given.seed().orElseGet(() -> ThreadLocalRandom.current().nextLong(1L << 31));
        files.resolve("seed", seed);
        files.resolve("parameters", parameters.toJson());
        document = JobDocument.of(files.resolved().fields());
        Proportions asked = site.proportions();
        proportionReport = asked == null
                ? null
                : new ProportionReport(given.values, site, asked, ((CategoricalGrid) training.grid()).codes());
        notes = files.notes();
        warnings = files.warnings();
        inputsSha256 = files.sha256();
    }

    private static Site readSite(JobFiles files, TrainingSet training, long mostCells) {
        Site site = new Site(GridDefinition.of(files, JobFields.ALL, training.first()));
        if (site.shape().cells() > mostCells) {
            throw InputException.in(
                    "size", "A " + site.shape() + " grid is over the limit of " + mostCells + " cells; choose less.");
        }
        // The cells are one array, which must fit in the two thirds of a heap that hold old objects.
        Heap.require(3L * training.grid().cellBytes() * site.shape().cells() / 2, site.shape());
        for (Input<?> input : JobFields.INPUTS) {
            site = input.addTo(site, files, training);
        }
        return site;
    }

    /** Reads and checks everything; whatever the user can mend is an {@link io.terrazzo.grid.InputException}. */
    public static Job resolve(JobDocument document, FileSource sources) {
        return resolve(document, sources, Long.MAX_VALUE);
    }

    /** The same, but a grid of more cells than the limit is refused before memory is taken for it. */
    public static Job resolve(JobDocument document, FileSource sources, long mostCells) {
        return new Job(document, sources, mostCells);
    }

    /** The document with every default filled in, the seed too. Resolving it gives this job again. */
    public JobDocument document() {
        return document;
    }

    public Grid image() {
        return training.first();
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
                .add(training.grid())
                .add(training.grid().name())
                .add(method.info().name())
                .add(Json.compact(parameters.toJson()))
                .hex();
    }

    /** Roughly the heap that {@link #prepare} needs. */
    public long modelBytes() {
        return method.modelBytes(training, parameters);
    }

    /** Roughly the heap that each realization needs until it is written. */
    public long realizationBytes() {
        long outputs = carriedCellBytes() + (site.keepsSources() ? Integer.BYTES : 0) + (long) Float.BYTES * properties;
        return method.realizationBytes(training, site, parameters)
                + outputs * site.shape().cells();
    }

    /** Roughly the heap that this job's image and data keep. */
    public long inputBytes() {
        long cellBytes = training.variables().stream().mapToInt(Grid::cellBytes).sum();
        return site.bytes() + cellBytes * training.shape().cells();
    }

    /** The bytes of a realization's variables. */
    public long resultBytes() {
        return (long) (training.grid().cellBytes() + carriedCellBytes())
                * site.shape().cells();
    }

    private int carriedCellBytes() {
        CarriedVariables carried = site.get(CarriedVariables.INPUT);
        return carried == null ? 0 : carried.cellBytes();
    }

    /** Learns from the image; this is the slow part that all realizations share. */
    public Model prepare() {
        return method.prepare(training, parameters);
    }

    /** Binds a model of this job's {@link #modelKey} to its site. */
    public Ensemble ensemble(Model model) {
        return new Ensemble(this, model.on(site));
    }

    public @Nullable ProportionReport proportionReport() {
        return proportionReport;
    }

    /** What the inputs add to run.json. */
    public Map<String, Object> notes() {
        return notes;
    }

    public String inputsSha256() {
        return inputsSha256;
    }
}
