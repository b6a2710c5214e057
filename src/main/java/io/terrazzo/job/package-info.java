/** The job document, its table of fields, the registry of methods, and {@link Simulation}, the library's entry. */
package io.terrazzo.job;
