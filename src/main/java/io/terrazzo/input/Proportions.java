package io.terrazzo.input;

import io.terrazzo.io.core.Json;
import io.terrazzo.io.core.JsonObjects;
import java.util.Arrays;
import java.util.List;

/** The proportion of each category that is asked for, cell by cell. */
public interface Proportions extends Input.Data {
    Input<Proportions> GLOBAL = new Input<>(
            "proportions", "target proportions", ProportionsReader::global, List.of(ProportionsReader.GLOBAL));

    /** A vertical curve, or areal maps for all layers or by zone. */
    Input<Proportions> LOCAL =
            new Input<>("local-proportions", "local proportions", ProportionsReader::local, ProportionsReader.LOCAL);

    @Override
    default long bytes() {
        return 0;
    }

    /** The lowest and the highest layer of one of a job's zones. */
    static int[] layersOf(Object zone) {
        return Arrays.stream(JsonObjects.numbers(Json.members(zone), "layers"))
                .mapToInt(layer -> (int) layer)
                .toArray();
    }

    /** Writes the proportions asked for in a cell; they sum to 1. */
    void at(int x, int y, int z, double[] proportions);

    /** Whether the proportions vary from cell to cell. */
    boolean isLocal();

    /** The same proportions everywhere. */
    static Proportions global(double[] target) {
        return new Proportions() {
            @Override
            public void at(int x, int y, int z, double[] proportions) {
                System.arraycopy(target, 0, proportions, 0, target.length);
            }

            @Override
            public boolean isLocal() {
                return false;
            }
        };
    }
}
