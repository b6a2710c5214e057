package io.terrazzo.input;

import java.util.Locale;

/** What a job may ask of a method besides an image. A method refuses by name what it cannot use. */
public enum Input {
    HARD,
    SOFT,
    MASK,
    /** Proportions over the whole grid. */
    PROPORTIONS,
    /** A vertical curve, or areal maps for all layers or by zone. */
    LOCAL_PROPORTIONS,
    TREND,
    /** The image cell that each cell came from, by which further variables are carried along. */
    SOURCES;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
