package io.terrazzo.pattern.match;

import io.terrazzo.grid.Shape;

/** Compares one data event with the image's patterns, cell by cell. It holds scratch space, so each task has its own. */
public interface Matcher {
    /**
     * Takes the event's {@linkplain QuantizedImage levels} where {@code used} is 1. Both arrays have eight spare bytes at the end.
     */
    void load(byte[] cells, byte[] used, Shape size);

    /** Roughly how many cells disagree with the pattern whose corner is at this index of the image. */
    double distance(int origin);
}
