package io.terrazzo.cli;

import io.terrazzo.grid.InputException;
import io.terrazzo.input.field.Range;
import io.terrazzo.input.file.FileSource;
import io.terrazzo.io.core.Json;
import io.terrazzo.job.Job;
import io.terrazzo.job.JobDocument;
import io.terrazzo.job.output.RunFolder;
import io.terrazzo.job.output.RunFolder.Existing;
import io.terrazzo.job.output.RunRecord;
import io.terrazzo.job.run.LocalRun;
import io.terrazzo.job.run.Producer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "simulate",
        description = "Draw realizations from a training image and the data of a site.",
        customSynopsis = {
            "terrazzo simulate --image FILE --out DIR [OPTIONS]",
            "   or: terrazzo simulate JOB.json --out DIR [OPTIONS]"
        },
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  terrazzo simulate --image channels.npy -n 10 --format npy,png --out run",
            "  terrazzo simulate --image channels.npy --size 288x200 --origin 562000,6225400 \\",
            "      --spacing 50,50 --hard wells.csv --out site",
            "  terrazzo simulate run/run.json --out again"
        })
final class SimulateCommand extends Subcommand implements Callable<Integer> {
    @Parameters(
            arity = "0..1",
            paramLabel = "JOB.json",
            description = "A job document, or the run.json of a run to repeat. Options override its fields.")
    private @Nullable Path jobFile;

    @Option(names = "--out", order = 100, required = true, paramLabel = "DIR", description = "The folder to write.")
    private Path out;

    @Option(
            names = "--format",
            order = 101,
            split = ",",
            paramLabel = "NAME",
            description = "npy (default), gslib, png, geotiff, vti, grdecl, modflow and more; see 'terrazzo convert'.")
    private List<String> formats = List.of();

    @Option(names = "--force", order = 102, description = "Replace the run that the folder holds.")
    private boolean force;

    @Option(names = "--resume", order = 103, description = "Carry on with the run that the folder holds.")
    private boolean resume;

    @Option(
            names = "--range",
            order = 104,
            paramLabel = "FIRST-LAST",
            description = "Make only these realizations of the ensemble. Ranges may share a folder.")
    private @Nullable String range;

    @Option(names = "--threads", order = 105, paramLabel = "N", description = "Threads to use (default: all cores).")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--exec",
            order = 106,
            paramLabel = "COMMAND",
            description = "Run a program on each realization as it is done, without a shell. {file}, {index}, {number},"
                    + " {dir} and extensions such as {grdecl} are filled in; without any, the file is appended.")
    private @Nullable String exec;

    @Option(names = "--exec-jobs", order = 107, paramLabel = "N", description = "Programs at once (default: 1).")
    private int execJobs = 1;

    @Option(names = "--server", order = 108, paramLabel = "URL", description = "Simulate on this server.")
    private @Nullable String server;

    @Option(names = "--token", order = 109, paramLabel = "TOKEN", description = "For it (default: TERRAZZO_TOKEN).")
    private @Nullable String token;

    @Option(names = "--json", order = 110, description = "Print each realization's entry as a line of JSON.")
    private boolean json;

    @Option(
            names = "--progress",
            order = 111,
            negatable = true,
            description = "Show a progress bar (default: on a terminal).")
    private @Nullable Boolean progress;

    @Mixin
    private FieldOptions.All fields;

    @Override
    public Integer call() throws InterruptedException {

        try {
            checkOptions();
            CommandTemplate program = exec == null ? null : CommandTemplate.parse(exec);
            Optional<RunRecord> file = Optional.ofNullable(jobFile).map(SimulateCommand::readJob);
            JobDocument document = document(fields.over(file.map(RunRecord::job).orElse(JobDocument.EMPTY))
                    .withFiles(name -> FileSource.path(name).toAbsolutePath().toString()));
            Range wanted = range(document);
            Job job = Job.resolve(document, FileSource.FILES);
            file.flatMap(record -> record.caveat(job)).ifPresent(this::warn);
            job.warnings().forEach(this::warn);
            Function<RunFolder, Producer> producer = producer(job);
            List<String> names = !formats.isEmpty()
                    ? formats
                    : file.map(RunRecord::formats).filter(all -> !all.isEmpty()).orElse(List.of("npy"));
            Existing existing = force ? Existing.REPLACE : resume ? Existing.RESUME : Existing.REFUSE;
            try (RunFolder folder = RunFolder.open(out, job, names, wanted, existing)) {
                if (document.seed().isEmpty()) {
                    err().println("seed " + job.seed());
                }
                return run(job, producer.apply(folder), folder, program);
            }
        } catch (InputException e) {
            throw located(e);
        }
    }

    private static RunRecord readJob(Path file) {
        try {
            return RunRecord.read(file);
        } catch (InputException e) {
            if (file.toString().endsWith(".json")) {
                throw e;
            }
            throw new InputException(
                    e.getMessage() + " A word without an option names a job document; a training image goes after"
                            + " --image.",
                    e);
        }
    }

    private void checkOptions() {
        if (force && resume) {
            throw new InputException("--force starts anew and --resume carries on; give one of them.");
        }
        if (execJobs < 1) {
            throw new InputException("--exec-jobs must be at least 1.");
        }
        if (token != null && server == null) {
            throw new InputException("--token is for a server; add --server URL.");
        }
        if (range != null && server != null) {
            throw new InputException("--range divides work among processes without a server; leave out one of them.");
        }
    }

    /** Adds for a resumed run the seed that it drew. */
    private JobDocument document(JobDocument document) {
        Path earlier = out.resolve(RunRecord.FILE_NAME);
        if (resume && document.seed().isEmpty() && Files.exists(earlier)) {
            return document.with("seed", RunRecord.read(earlier).job().seed().orElse(null));
        }
        return document;
    }

    private Range range(JobDocument document) {
        if (range == null) {
            return Range.all(document.realizations());
        }
        Range wanted;
        try {
            wanted = Range.parse(range);
        } catch (InputException e) {
            throw e.blaming("range");
        }
        if (document.seed().isEmpty()) {
            throw InputException.in("range", "Ranges form one ensemble only if they share a seed; add --seed.");
        }
        if (wanted.first() >= document.realizations()) {
            throw InputException.in(
                    "range",
                    "The ensemble has the realizations " + Range.all(document.realizations())
                            + "; give its whole number with -n.");
        }
        return new Range(wanted.first(), Math.min(wanted.last(), document.realizations() - 1));
    }

    /** Checks the heap or the server's address now, before the folder is touched. */
    private Function<RunFolder, Producer> producer(Job job) {
        if (server == null) {
            LocalRun local = new LocalRun(job, threads);
            return folder -> local;
        }
        ServerClient client = new ServerClient(server, token);
        if (force) {
            client.get("/jobs?limit=1"); // a wrong address or token must not cost the run that is there
        }
        return folder -> new RemoteRun(client, job.document(), folder, err()::println);
    }

    private int run(Job job, Producer producer, RunFolder folder, @Nullable CommandTemplate program)
            throws InterruptedException {
        long started = System.nanoTime();
        long count = folder.missing().count();
        int failed;
        try (Progress bar = new Progress(err(), progress == null ? Progress.onTerminal() : progress, count);
                Delivery delivery = new Delivery(folder, bar, program, execJobs)) {
            failed = delivery.run(producer, entry -> {
                if (json) {
                    out().println(Json.compact(entry));
                }
            });
        }
        if (job.site().proportions() != null) {
            RunRecord.read(out.resolve(RunRecord.FILE_NAME)).missedProportions().ifPresent(this::warn);
        }
        (json ? err() : out())
                .println("Wrote " + count + (count == 1 ? " realization" : " realizations") + " to " + out + " in "
                        + Math.round((System.nanoTime() - started) / 1e7) / 100.0 + " s ("
                        + job.document().method() + ", " + job.site().shape() + ", seed " + job.seed() + ")");
        if (failed > 0) {
            err().println("terrazzo: --exec failed on " + failed + " of the realizations; --resume tries those again.");
        }
        return failed > 0 ? 1 : 0;
    }

    /** Says which option or job file a fault lies in. */
    private InputException located(InputException error) {
        String field = error.field().orElse("");
        String message = worded(error.getMessage() + remedy(error, field));
        Optional<String> place = fields.optionFor(field)
                .or(() -> Optional.of("--" + field).filter(this::wasGiven))
                .or(() -> Optional.ofNullable(jobFile)
                        .filter(file -> !field.isEmpty())
                        .map(file -> file + ", " + field));
        Optional<String> unsaid =
                place.filter(name -> !message.startsWith(name + " ") && !message.startsWith(name + ":"));
        return new InputException(unsaid.map(name -> name + ": ").orElse("") + message, error);
    }

    /** What only this command can do about a fault. */
    private String remedy(InputException error, String field) {
        if (error instanceof RunFolder.Occupied folder) {
            return " Or add " + (folder.isResumable() ? "--resume to carry on with it, or " : "")
                    + "--force to replace it.";
        }
        return jobFile != null && field.startsWith("parameters.")
                ? " To leave out a parameter that " + jobFile + " gives, add --set NAME=auto."
                : "";
    }

    /** Beside a job file, fields keep the names that they have there, unless an option set them. */
    private String worded(String message) {
        return FieldOptions.reworded(
                message, path -> jobFile == null || fields.optionFor(path).isPresent());
    }

    private void warn(String warning) {
        err().println("warning: " + worded(warning));
    }
}
