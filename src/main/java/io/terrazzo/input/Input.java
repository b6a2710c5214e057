package io.terrazzo.input;

import io.terrazzo.input.field.Field;
import io.terrazzo.input.file.JobFiles;
import io.terrazzo.training.TrainingSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Something that a job may give a method besides its training set. A method lists those that it takes, and refuses the rest.
 *
 * @param name as listings of methods show it
 * @param noun what a refusal calls it
 */
public record Input<T extends Input.Data>(String name, String noun, Reader<T> reader, List<Field> fields) {
    /** An input as it lies on the grid, the same for all realizations. */
    public interface Data {
        /** Roughly the heap that it keeps. */
        long bytes();
    }

    public interface Reader<T> {
        /** Null if the job has none. The site holds the inputs that stand earlier in the table. */
        @Nullable
        T read(JobFiles job, TrainingSet training, Site site);
    }

    /** By name: the first comparison of two records would add milliseconds to every command. */
    public boolean isAmong(List<Input<?>> inputs) {
        return inputs.stream().anyMatch(input -> input.name.equals(name));
    }

    /** The site with this input too, if the job has it. */
    public Site addTo(Site site, JobFiles job, TrainingSet training) {
        T data = reader.read(job, training, site);
        return data == null ? site : site.with(this, data);
    }

    @Override
    public String toString() {
        return name;
    }
}
