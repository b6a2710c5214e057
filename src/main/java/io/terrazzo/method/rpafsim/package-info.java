/** RPAFSIM: adaptive filters, on raster paths outward from a random centre. */
package io.terrazzo.method.rpafsim;
