package io.terrazzo.cli;

import io.terrazzo.analysis.Realizations;
import io.terrazzo.grid.Box;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.Formats;
import io.terrazzo.io.ReadOptions;
import io.terrazzo.job.JobDocument;
import io.terrazzo.job.output.RunRecord;
import io.terrazzo.store.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The grid files of one folder.
 *
 * @param job the run's, if Terrazzo made them
 */
record EnsembleFiles(
        String name, List<Path> files, @Nullable JobDocument job) {
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final String RUN_STEM = "realization";
    private static final Set<String> NEVER_GRIDS =
            Set.of("json", "html", "md", "log", "prj", "xml", "par", "py", "sh", "pdf", "tfw", "pgw");

    /** Where a folder holds its grids in several formats, the exact and quick ones are read, and pictures last. */
    private static final List<String> PREFERRED = List.of("npy", "gslib", "vti", "tif", "asc");

    /**
     * A folder is an ensemble, and so are the files that are named from one folder.
     *
     * @param others files that are not realizations, such as the training image
     */
    static List<EnsembleFiles> find(
            List<Path> paths, List<Path> others, @Nullable String variable, Consumer<String> warn) {
        List<EnsembleFiles> groups = new ArrayList<>();
        Map<Path, List<Path>> named = new LinkedHashMap<>();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                groups.add(inFolder(path, others, variable, warn));
            } else if (!Files.exists(path)) {
                throw new InputException(path + ": there is no such folder or file.");
            } else if (fileName(path).equals(RunRecord.FILE_NAME)) {
                groups.add(inFolder(folderOf(path), others, variable, warn));
            } else {
                named.computeIfAbsent(folderOf(path), folder -> {
                            List<Path> files = new ArrayList<>();
                            boolean ofRun = fileName(path).startsWith(RUN_STEM + "-");
                            groups.add(new EnsembleFiles(nameOf(folder), files, ofRun ? jobIn(folder) : null));
                            return files;
                        })
                        .add(path);
            }
        }
        return groups.stream().map(group -> group.toldFrom(groups)).toList();
    }

    private EnsembleFiles toldFrom(List<EnsembleFiles> all) {
        boolean ambiguous =
                all.stream().filter(other -> other.name.equals(name)).count() > 1;
        return ambiguous ? new EnsembleFiles(folderOf(files.get(0)).toString(), files, job) : this;
    }

    private static EnsembleFiles inFolder(
            Path folder, List<Path> others, @Nullable String variable, Consumer<String> warn) {
        JobDocument job = jobIn(folder);
        List<Path> all = list(folder, file -> others.stream().noneMatch(other -> same(file, other)));
        List<Path> carried = variable == null ? List.of() : numbered(all, variable);
        List<Path> own = carried.isEmpty() ? numbered(all, RUN_STEM) : carried;
        List<Path> files = ofOneFormat(job == null && own.isEmpty() ? all : own);
        if (files.isEmpty()) {
            throw new InputException(folder + " holds no realization; name the folder that has the grid files.");
        }
        if (own.isEmpty() && files.size() < all.size()) {
            Path first = all.stream()
                    .filter(file -> !files.contains(file))
                    .findFirst()
                    .orElseThrow();
            warn.accept(folder + ": reading " + files.size() + " files like " + fileName(files.get(0))
                    + " and leaving out " + (all.size() - files.size()) + " like " + fileName(first)
                    + "; name the files to choose otherwise.");
        }
        return new EnsembleFiles(nameOf(folder), files, job);
    }

    /** Those of the run's job that it has. */
    Map<String, Object> fields(String... names) {
        Map<String, Object> fields = new LinkedHashMap<>(job == null ? Map.of() : job.toMap());
        fields.keySet().retainAll(List.of(names));
        return fields;
    }

    /** One ensemble with a realization in each file, or one for each file where a file holds many. */
    List<Realizations> open(Grid image, @Nullable String variable, ReadOptions options, Consumer<String> warn) {
        if (job == null) {
            GridData first = Formats.readGrid(files.get(0), options);
            first.notes().forEach(note -> warn.accept(files.get(0) + ": " + note));
            if (holdsMany(first, variable)) {
                return files.stream().map(file -> variablesOf(file, options)).toList();
            }
            if (files.size() == 1
                    && image.shape().nz() == 1
                    && first.first().shape().nz() > 1) {
                warn.accept(files.get(0) + ": the image is a map, so each layer is taken for a realization.");
                return List.of(layersOf(files.get(0), chosen(first, image, variable)));
            }
        }
        requireVariable(variable);
        String called = files.size() == 1 && job == null ? files.get(0).toString() : name;
        ReadOptions own = job == null ? options : ownOptions(job);
        return List.of(Realizations.of(
                        called, files.size(), index -> chosen(Formats.readGrid(files.get(index), own), image, variable))
                .withLabels(index -> files.get(index).toString()));
    }

    /** Some formats that a run writes state no size. */
    private static ReadOptions ownOptions(JobDocument job) {
        return job.size().map(ReadOptions.DEFAULT::withSize).orElse(ReadOptions.DEFAULT);
    }

    private void requireVariable(@Nullable String variable) {
        Object simulated = fields("variable").get("variable");
        if (variable != null
                && simulated != null
                && !variable.equalsIgnoreCase(simulated.toString())
                && numbered(files, variable).isEmpty()
                && Formats.readGrid(files.get(0), ReadOptions.DEFAULT).names().stream()
                        .noneMatch(variable::equalsIgnoreCase)) {
            throw new InputException(
                    name + " holds no realizations of '" + variable + "'; it simulated '" + simulated + "'.");
        }
    }

    /** SGeMS and others store realizations as variables whose names differ only in a number. */
    private static boolean holdsMany(GridData data, @Nullable String variable) {
        List<String> names = data.names();
        return names.size() > 1
                && names.stream().noneMatch(name -> name.equalsIgnoreCase(variable))
                && names.stream().map(EnsembleFiles::withoutNumbers).distinct().count() == 1;
    }

    private static Realizations variablesOf(Path file, ReadOptions options) {
        GridData data = Formats.readGrid(file, options);
        return Realizations.of(file.toString(), data.variables().size(), data.variables()::get)
                .withLabels(index -> "'" + data.names().get(index) + "' in " + file);
    }

    private static Realizations layersOf(Path file, Grid stack) {
        Shape shape = stack.shape();
        return Realizations.of(
                        file.toString(), shape.nz(), z -> stack.crop(new Box(0, 0, z, shape.nx(), shape.ny(), 1)))
                .withLabels(z -> "Layer " + z + " of " + file);
    }

    private static Grid chosen(GridData data, Grid image, @Nullable String variable) {
        if (variable != null && data.variables().size() > 1) {
            return data.variables().get(data.indexOf(variable));
        }
        return data.variables().get(Math.max(0, data.names().indexOf(image.name())));
    }

    /** The largest family of files that share an extension; a family whose names differ only in numbers wins. */
    private static List<Path> ofOneFormat(List<Path> files) {
        Collection<List<Path>> families = families(files, file -> withoutNumbers(fileName(file)));
        if (families.stream().allMatch(family -> family.size() == 1)) {
            families = families(files, EnsembleFiles::extension);
        }
        return families.stream()
                .min(Comparator.<List<Path>>comparingInt(family -> -family.size())
                        .thenComparingInt(family -> preference(extension(family.get(0)))))
                .orElse(List.of());
    }

    private static Collection<List<Path>> families(List<Path> files, Function<Path, String> key) {
        return new TreeMap<>(files.stream().collect(Collectors.groupingBy(key))).values();
    }

    private static int preference(String extension) {
        return PREFERRED.contains(extension)
                ? PREFERRED.indexOf(extension)
                : PREFERRED.size() + (extension.equals("png") ? 1 : 0);
    }

    private static List<Path> numbered(List<Path> files, String stem) {
        Pattern name = Pattern.compile(Pattern.quote(stem) + "-\\d+\\.\\w+", Pattern.CASE_INSENSITIVE);
        return files.stream()
                .filter(file -> name.matcher(fileName(file)).matches())
                .toList();
    }

    /** Shorter names first, so that real2 comes before real10. */
    private static List<Path> list(Path folder, Predicate<Path> wanted) {
        try {
            return Disk.list(folder).stream()
                    .filter(file -> Files.isRegularFile(file) && !fileName(file).startsWith("."))
                    .filter(wanted.and(file -> !NEVER_GRIDS.contains(extension(file))))
                    .sorted(Comparator.<Path>comparingInt(file -> fileName(file).length())
                            .thenComparing(EnsembleFiles::fileName))
                    .toList();
        } catch (IOException e) {
            throw new InputException(folder + " cannot be read (" + e.getMessage() + ").", e);
        }
    }

    static boolean same(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException e) {
            return false; // one of them does not exist
        }
    }

    private static @Nullable JobDocument jobIn(Path folder) {
        Path record = folder.resolve(RunRecord.FILE_NAME);
        return Files.isRegularFile(record) ? RunRecord.read(record).job() : null;
    }

    private static Path folderOf(Path file) {
        return file.getParent() == null ? Path.of(".") : file.getParent();
    }

    /** As typed, unless that is a whole path or says nothing. */
    private static String nameOf(Path folder) {
        String typed = folder.normalize().toString();
        return folder.isAbsolute() || typed.isEmpty()
                ? fileName(folder.toAbsolutePath().normalize())
                : typed;
    }

    private static String withoutNumbers(String name) {
        return DIGITS.matcher(name).replaceAll("#");
    }

    private static String fileName(Path file) {
        return String.valueOf(file.getFileName());
    }

    private static String extension(Path file) {
        String name = fileName(file).toLowerCase(Locale.ROOT);
        return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
    }
}
