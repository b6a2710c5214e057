package io.terrazzo.input;

import io.terrazzo.grid.Grid;

/**
 * An auxiliary variable, in the same units on the image and on the grid, that tells which part of a non-stationary image
 * belongs where. Unknown cells give no guidance.
 *
 * @param weight how strongly it guides: 1 is the default, 0 not at all
 */
public record Trend(Grid onImage, Grid onGrid, double weight) {}
