package io.terrazzo.input;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.field.Field;
import io.terrazzo.input.field.FieldTypes;
import io.terrazzo.input.file.InputFile;
import io.terrazzo.input.file.JobFiles;
import io.terrazzo.training.TrainingSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a job's training set: the variable that is simulated, and those that are carried along. */
public final class TrainingReader {
    public static final Field IMAGE =
            Field.of("image", FieldTypes.FILE, "--image FILE").described("Training image", "The training image.");

    private TrainingReader() {}

    /** Further variables are left out unless the job's method carries them. */
    public static TrainingSet read(JobFiles job, boolean carries) {
        if (!job.values().has(IMAGE.path())) {
            throw InputException.in(IMAGE.path(), "The job has no training image; name one with `image`.");
        }
        InputFile file = job.files(IMAGE).get(0);
        List<Grid> all = file.grids().variables();
        int simulated = simulatedColumn(job, file);
        Grid asRead = all.get(simulated);
        Grid image =
                job.values().text("type").map(ValueType::parse).map(asRead::as).orElse(asRead);
        if (IntStream.range(0, image.shape().cells()).noneMatch(image::known)) {
            throw file.error("every cell of '" + image.name() + "' is unknown; check the no-data value.");
        }
        boolean named = job.values().has("carry");
        if (!named && !carries && all.size() > 1) {
            job.warn("The method cannot carry the image's further variables along; they are left out.");
        }
        IntStream columns = named
                ? job.values().list("carry").stream().mapToInt(name -> file.named(name.toString()))
                : IntStream.range(0, carries ? all.size() : 0);
        List<Grid> further = columns.distinct()
                .filter(column -> column != simulated)
                .mapToObj(all::get)
                .toList();
        if (!image.name().isBlank()) {
            job.resolve("variable", image.name());
        }
        job.resolve("type", image.type().toString());
        job.resolve("carry", further.stream().map(Grid::name).toList());
        return TrainingSet.of(Stream.concat(Stream.of(image), further.stream()).toArray(Grid[]::new));
    }

    private static int simulatedColumn(JobFiles job, InputFile file) {
        String chosen = job.values().text("variable").orElse(file.variable());
        if (chosen != null) {
            try {
                return file.named(chosen);
            } catch (InputException e) {
                throw job.values().has("variable") ? InputException.in("variable", String.valueOf(e.getMessage())) : e;
            }
        }
        List<String> names = file.grids().names();
        if (names.size() > 1) {
            file.warn("it holds the variables " + names + "; the first is simulated unless `variable` names another.");
        }
        return 0;
    }
}
