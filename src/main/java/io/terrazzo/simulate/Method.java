package io.terrazzo.simulate;

import io.terrazzo.input.Site;
import io.terrazzo.training.TrainingSet;

/** A simulation algorithm. Implementations hold no state. */
public interface Method {
    MethodInfo info();

    /**
     * Chooses every parameter that is not given and checks those that are, quickly and before any work starts. Resolving
     * its own result changes nothing, so a recorded run repeats.
     */
    Parameters resolve(TrainingSet training, Site site, Parameters given);

    /** Learns from the image, once for all realizations and sites. */
    Model prepare(TrainingSet training, Parameters resolved);

    /** Roughly the heap that {@link #prepare} needs, so that a job too large is refused before it starts. */
    default long modelBytes(TrainingSet training, Parameters resolved) {
        return 64L * training.shape().cells();
    }

    /** Roughly the heap that one realization needs while it is simulated. */
    default long realizationBytes(TrainingSet training, Site site, Parameters resolved) {
        return (training.grid().cellBytes() + 8L) * site.shape().cells();
    }
}
