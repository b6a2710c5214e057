package io.terrazzo.store;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.PointData;
import io.terrazzo.input.file.FileSource;
import io.terrazzo.io.Formats;
import io.terrazzo.io.ReadOptions;
import io.terrazzo.job.Job;
import io.terrazzo.job.JobDocument;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads uploads for jobs and previews, and keeps the recent ones decoded. A reference is only ever an upload's id. */
public final class UploadReader {
    private static final int BYTES_A_SAMPLE = 120;

    private final long mostCells;
    private final Cache<Key, Dataset> decoded;

    private record Key(String sha256, ReadOptions options) {}

    /** With room for so many bytes of decoded files, and refusing a file of more values than {@code mostCells}. */
    public UploadReader(long bytes, long mostCells) {
        this.mostCells = mostCells;
        decoded = Caffeine.newBuilder()
                .executor(Runnable::run)
                .expireAfterAccess(Duration.ofMinutes(10))
                .maximumWeight(bytes >> 10)
                .<Key, Dataset>weigher((key, data) -> 1 + (int) (bytesOf(data) >> 10))
                .build();
    }

    private static long bytesOf(Dataset data) {
        if (data instanceof PointData points) {
            return (long) points.samples().size()
                    * (BYTES_A_SAMPLE + Float.BYTES * points.names().size());
        }
        GridData grids = (GridData) data;
        return grids.variables().stream().mapToLong(Grid::cellBytes).sum()
                * grids.first().shape().cells();
    }

    /** Reads a file with the given options, and for the rest those that it was uploaded with. */
    public Dataset read(Upload upload, Path file, ReadOptions given) {
        ReadOptions options = given.withName(upload.name()).withMostCells(mostCells);
        for (Map.Entry<String, String> option : upload.options().entrySet()) {
            if (!given.toMap().containsKey(option.getKey())) {
                options = options.with(option.getKey(), option.getValue());
            }
        }
        return decoded.get(new Key(upload.sha256(), options), key -> Formats.read(file, key.options()));
    }

    public Job resolve(JobSpec spec, Function<Upload, Path> paths) {
        return Job.resolve(JobDocument.parse(spec.document()), sources(spec.files(), paths));
    }

    public FileSource sources(List<Upload> files, Function<Upload, Path> paths) {
        return new FileSource() {
            @Override
            public Dataset read(String id, ReadOptions options) {
                Upload upload = find(id).orElseThrow(
                                () -> new InputException("There is no uploaded file with the id '" + id + "'."));
                return UploadReader.this.read(upload, paths.apply(upload), options);
            }

            @Override
            public String name(String id) {
                return find(id).map(Upload::name).orElse(id);
            }

            private Optional<Upload> find(String id) {
                return files.stream().filter(file -> file.id().equals(id)).findFirst();
            }
        };
    }
}
