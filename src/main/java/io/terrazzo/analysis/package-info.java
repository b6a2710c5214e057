/** The entry to measuring ensembles against their training image. */
package io.terrazzo.analysis;
