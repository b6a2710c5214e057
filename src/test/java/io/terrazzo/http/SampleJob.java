package io.terrazzo.http;

import io.terrazzo.generate.Generator;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.Formats;
import io.terrazzo.job.Realization;
import io.terrazzo.job.Simulation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A job that a test runs both on a server and through the library, to compare the two. */
public record SampleJob(Grid image, Map<String, Object> fields) {
    /** Takes a millisecond or two, and has four regions. */
    public static final SampleJob SMALL = of("channels", new Shape(64, 64, 1)).quick();

    public static SampleJob of(String kind, Shape shape) {
        return new SampleJob(Generator.generate(kind, shape, 1), Map.of("seed", 1));
    }

    public SampleJob with(String field, Object value) {
        Map<String, Object> more = new HashMap<>(fields);
        more.put(field, value);
        return new SampleJob(image, more);
    }

    public SampleJob quick() {
        return with("method", "rpafsim").with("parameters", Map.of("template", "13x13", "classes", 20));
    }

    public SampleJob times(int realizations) {
        return with("realizations", realizations);
    }

    public SampleJob size(int nx, int ny, int nz) {
        return with("size", List.of(nx, ny, nz));
    }

    /** One that a test cancels long before it could end. */
    public SampleJob endless() {
        return times(100_000);
    }

    /** The image as a file. */
    public byte[] npy() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            Formats.writer("npy").write(GridData.of(image), out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** Uploads the image, and gives the document that names it. */
    public Map<String, Object> document(Api api) {
        return with("image", api.upload("image.npy", npy())).fields();
    }

    public String submit(Api api) {
        return api.submit(document(api));
    }

    public Simulation simulation() {
        Simulation simulation = Simulation.of(image);
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            simulation = simulation.with(field.getKey(), field.getValue());
        }
        return simulation;
    }

    public List<String> checksums(int threads) {
        return simulation().threads(threads).run().stream()
                .sorted(Comparator.comparingInt(Realization::index))
                .map(Realization::sha256)
                .toList();
    }
}
