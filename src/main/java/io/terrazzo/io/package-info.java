/** The public entry to files: {@link Formats} lists the readers and writers of the packages below. */
package io.terrazzo.io;
