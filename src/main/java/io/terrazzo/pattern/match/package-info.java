/** Comparing a patch with the image, block by block and cell by cell. */
package io.terrazzo.pattern.match;
