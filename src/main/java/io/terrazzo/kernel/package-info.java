/** Inner loops in vector and scalar twins, and keyed random streams. */
package io.terrazzo.kernel;
