/** Pictures, GeoTIFF and Esri ASCII. */
package io.terrazzo.io.raster;
