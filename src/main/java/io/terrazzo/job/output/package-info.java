/** A run's folder and its run.json. */
package io.terrazzo.job.output;
