/** Tiles in parallel regions, and the seams between them. */
package io.terrazzo.simulate.tile;
