/** The default method; begin at {@link Mosaic}. */
package io.terrazzo.method.mosaic;
