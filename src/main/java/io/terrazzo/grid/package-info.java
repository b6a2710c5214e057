/** Shapes, boxes, georeferencing, grids over flat arrays, and point data. All of it is public API. */
package io.terrazzo.grid;
