package io.terrazzo.job;

import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.input.field.Range;
import io.terrazzo.input.file.FileSource;
import io.terrazzo.io.ReadOptions;
import io.terrazzo.job.output.RunFolder;
import io.terrazzo.job.output.RunRecord;
import io.terrazzo.job.run.LocalRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The library's entry point, which does what {@code terrazzo simulate} does. It is immutable: each setting returns a new
 * one. Whatever the caller can mend is an {@link io.terrazzo.grid.InputException}.
 *
 * <pre>{@code
 * List<Realization> models = Simulation.of(Path.of("channels.sgems"))
 *         .size(200, 100, 1).hard(Path.of("wells.csv")).realizations(10).seed(1).run();
 * }</pre>
 */
public final class Simulation {
    private static final Simulation EMPTY =
            new Simulation(JobDocument.EMPTY, Map.of(), Runtime.getRuntime().availableProcessors());

    private final JobDocument document;
    private final Map<String, Dataset> inMemory;
    private final int threads;

    private Simulation(JobDocument document, Map<String, Dataset> inMemory, int threads) {
        this.document = document;
        this.inMemory = inMemory;
        this.threads = threads;
    }

    /** From a training image in a file of any readable format. */
    public static Simulation of(Path image) {
        return EMPTY.with("image", image);
    }

    /** From a training image in memory. */
    public static Simulation of(Grid image) {
        return EMPTY.with("image", image);
    }

    /** From a training image of several variables, of which the first is simulated and the rest are carried along. */
    public static Simulation of(GridData image) {
        return EMPTY.with("image", image);
    }

    /** From a job document or the run.json of an earlier run. */
    public static Simulation load(Path json) {
        return new Simulation(RunRecord.read(json).job(), Map.of(), EMPTY.threads);
    }

    /**
     * Sets any field of the job document to text, a number, a boolean, or a list, array or map of them. Where the document
     * names a file, give a {@link Path}, a {@link Grid} or a {@link Dataset}.
     */
    public Simulation with(String field, Object value) {
        Map<String, Dataset> held = new HashMap<>(inMemory);
        return new Simulation(document.with(field, referenced(value, field, held)), held, threads);
    }

    private static Object referenced(Object value, String field, Map<String, Dataset> held) {
        if (value instanceof Grid grid) {
            return referenced(GridData.of(grid), field, held);
        } else if (value instanceof Dataset data) {
            String reference = "(" + field + " " + held.size() + " in memory)";
            held.put(reference, data);
            return reference;
        } else if (value instanceof Path path) {
            return path.toAbsolutePath().toString();
        } else if (value instanceof List<?> items) {
            return items.stream().map(item -> referenced(item, field, held)).toList();
        } else if (value instanceof Map<?, ?> members) {
            Map<Object, Object> copy = new LinkedHashMap<>();
            members.forEach((name, member) -> copy.put(name, referenced(member, field, held)));
            return copy;
        }
        return value;
    }

    public Simulation method(String name) {
        return with("method", name);
    }

    /** Sets a parameter of the method, such as {@code set("template", "32x32")}. */
    public Simulation set(String parameter, Object value) {
        Map<String, Object> parameters = new LinkedHashMap<>(document.members("parameters"));
        parameters.put(parameter, value);
        return with("parameters", parameters);
    }

    public Simulation size(int nx, int ny, int nz) {
        return with("size", new Shape(nx, ny, nz).toArray());
    }

    public Simulation origin(double x, double y, double z) {
        return with("origin", List.of(x, y, z));
    }

    public Simulation spacing(double dx, double dy, double dz) {
        return with("spacing", List.of(dx, dy, dz));
    }

    public Simulation realizations(int count) {
        return with("realizations", count);
    }

    public Simulation seed(long seed) {
        return with("seed", seed);
    }

    public Simulation hard(Path file) {
        return with("hard", file);
    }

    /** Points, boreholes, or a grid whose unknown cells are to be filled. */
    public Simulation hard(Dataset data) {
        return with("hard", data);
    }

    public Simulation threads(int count) {
        return new Simulation(document, inMemory, count);
    }

    /** Reads and checks the input and chooses the defaults, without simulating; the job has the warnings. */
    public Job resolve() {
        return Job.resolve(document, this::read);
    }

    private Dataset read(String reference, ReadOptions options) {
        Dataset data = inMemory.get(reference);
        return data != null ? data : FileSource.FILES.read(reference, options);
    }

    /** All realizations, in order. */
    public List<Realization> run() {
        List<Realization> all = new ArrayList<>();
        forEach(all::add);
        all.sort(Comparator.comparingInt(Realization::index));
        return all;
    }

    /** Hands over each realization as it is done, one at a time and in any order, and keeps none. */
    public void forEach(Consumer<Realization> consumer) {
        Job job = resolve();
        Object turn = new Object();
        new LocalRun(job, threads).produce(Range.all(job.realizations()).indices(), seconds -> {}, realization -> {
            synchronized (turn) {
                consumer.accept(realization);
            }
        });
    }

    /** Writes the realizations, as npy unless formats are named, and run.json to a folder that holds no run yet. */
    public void writeTo(Path folder, String... formats) {
        Job job = resolve();
        LocalRun run = new LocalRun(job, threads);
        List<String> names = formats.length == 0 ? List.of("npy") : List.of(formats);
        try (RunFolder out =
                RunFolder.open(folder, job, names, Range.all(job.realizations()), RunFolder.Existing.REFUSE)) {
            run.produce(out.missing(), out::prepared, out::save);
        }
    }
}
