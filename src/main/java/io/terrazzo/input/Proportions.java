package io.terrazzo.input;

/** The share of each category that is asked for, cell by cell. */
public interface Proportions {

    /** Writes the shares asked for in a cell; they sum to 1. */
    void at(int x, int y, int z, double[] shares);

    /** Whether the shares vary from cell to cell. */
    boolean isLocal();

    /** The same shares everywhere. */
    static Proportions global(double[] target) {
        return new Proportions() {
            @Override
            public void at(int x, int y, int z, double[] shares) {
                System.arraycopy(target, 0, shares, 0, target.length);
            }

            @Override
            public boolean isLocal() {
                return false;
            }
        };
    }
}
