/** The sizes of an image's features, from which defaults are chosen. */
package io.terrazzo.pattern.statistics;
