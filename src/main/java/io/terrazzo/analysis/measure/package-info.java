/** Figures of grids and ensembles. They share no detector with the methods that they judge. */
package io.terrazzo.analysis.measure;
