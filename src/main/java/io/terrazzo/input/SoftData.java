package io.terrazzo.input;

/**
 * Probabilities of the categories where something, but not everything, is known.
 *
 * @param probabilities by category and cell; they sum to 1 in a cell, or are all NaN there
 * @param weight how strongly they pull against the image's patterns: 1 is the default, 0 not at all
 */
public record SoftData(float[][] probabilities, double weight) {

    public boolean known(int cell) {
        return !Float.isNaN(probabilities[0][cell]);
    }
}
