package io.terrazzo.job;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.io.core.Json;
import io.terrazzo.io.core.JsonObjects;
import java.util.Map;

/**
 * One finished model.
 *
 * @param variables the simulated one first, then those carried along, then the source cell's indices
 * @param sha256 of the simulated variable; see {@link Grid#sha256}
 * @param notes figures on how it went, such as the number of hard data that were forced
 */
public record Realization(int index, GridData variables, String sha256, double seconds, Map<String, Object> notes) {

    /** The simulated variable. */
    public Grid grid() {
        return variables.first();
    }

    /** Its entry in run.json. */
    public Map<String, Object> toJson() {
        Map<String, Object> entry = JsonObjects.of("index", index, "seconds", Json.rounded(seconds), "sha256", sha256);
        notes.forEach(entry::putIfAbsent);
        return entry;
    }
}
