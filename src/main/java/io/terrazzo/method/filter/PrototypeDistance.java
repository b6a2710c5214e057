package io.terrazzo.method.filter;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.pattern.filter.PatternClasses.Distance;
import io.terrazzo.simulate.Parameter;
import io.terrazzo.simulate.Parameters;
import java.util.List;
import java.util.Locale;

/** The parameter by which the methods with classes compare a data event with a prototype. */
public final class PrototypeDistance {
    public static final Parameter<String> DISTANCE = Parameter.choice(
            "distance",
            List.of("manhattan", "binary", "euclidean"),
            "How facies are compared with a prototype: manhattan and binary are the papers', euclidean keeps rare ones.");

    private PrototypeDistance() {}

    /** The prototypes of facies in 3D, or of more than two, are so blurred that the commonest facies tends to take over. */
    static boolean areBlurred(Grid image) {
        return image instanceof CategoricalGrid facies
                && (facies.categories() > 2 || image.shape().dimensions() == 3);
    }

    /** Continuous values have only the Manhattan distance. Among blurred prototypes the Euclidean keeps rare facies best. */
    public static Parameters resolve(Grid image, Parameters given, Distance forBinaryMaps) {
        if (image instanceof CategoricalGrid) {
            return given.withDefault(DISTANCE, () -> word(areBlurred(image) ? Distance.EUCLIDEAN : forBinaryMaps));
        }
        Parameters resolved = given.withDefault(DISTANCE, () -> word(Distance.MANHATTAN));
        if (of(resolved) != Distance.MANHATTAN) {
            throw DISTANCE.error(
                    "is " + resolved.get(DISTANCE)
                            + ", but continuous values, and those of the chamfer transform, take only manhattan; leave it out.");
        }
        return resolved;
    }

    private static String word(Distance distance) {
        return distance.name().toLowerCase(Locale.ROOT);
    }

    public static Distance of(Parameters resolved) {
        return Distance.valueOf(resolved.get(DISTANCE).toUpperCase(Locale.ROOT));
    }
}
