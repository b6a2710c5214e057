/** One machine's job, realization, region and pattern-database actors. */
package io.terrazzo.actor.worker;
