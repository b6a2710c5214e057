package io.terrazzo.simulate;

import io.terrazzo.input.Site;

/** What a method learnt from an image. Immutable, and shared by every job with that image and those parameters. */
public interface Model {
    /** Roughly the heap that this model keeps, by which a cache evicts it. */
    long bytes();

    /** Works out what all realizations of one site share, such as an index of its wells. */
    Planner on(Site site);
}
