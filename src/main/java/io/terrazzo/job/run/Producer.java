package io.terrazzo.job.run;

import io.terrazzo.job.Realization;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Where a job's realizations come from: this process or a server. */
public interface Producer {
    /**
     * Hands over the given realizations in any order, maybe from several threads, and returns after the last.
     *
     * @param prepared is told the seconds that learning from the image took
     */
    void produce(IntStream indices, DoubleConsumer prepared, Consumer<Realization> sink);
}
