package io.terrazzo.pattern.filter;

import io.terrazzo.kernel.RandomStream;

/** A way to choose a pattern for a data event. It has scratch space, so each task makes its own. */
@FunctionalInterface
public interface Search {
    /** The image cell under the first node of the chosen pattern. */
    int choose(DataEvent event, RandomStream random);
}
