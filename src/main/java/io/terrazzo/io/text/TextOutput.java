package io.terrazzo.io.text;

import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.CellOrder;
import io.terrazzo.io.core.Numbers;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Buffered UTF-8 text with the same line ends on every system. */
public final class TextOutput {
    private static final int BUFFER = 1 << 15;

    private final OutputStream out;
    private final StringBuilder buffer = new StringBuilder();
    private int column;

    public TextOutput(OutputStream out) {
        this.out = out;
    }

    /** Spells each cell of a grid; a category's code is spelt only once. */
    public static IntFunction<String> speller(Grid grid, String unknown) {
        if (grid instanceof CategoricalGrid facies) {
            String[] words = new String[CategoricalGrid.MAX_CATEGORIES + 1];
            Arrays.setAll(words, i -> i < facies.categories() ? Numbers.text(facies.codes()[i]) : unknown);
            return cell -> words[facies.cells()[cell] & 0xff];
        }
        return cell -> grid.known(cell) ? Numbers.text(grid.value(cell)) : unknown;
    }

    /** Adds a word, after the separator unless it begins the line. */
    public void word(String word, char separator) throws IOException {
        if (column > 0) {
            buffer.append(separator);
        }
        buffer.append(word);
        column += word.length() + 1;
        if (buffer.length() > BUFFER) {
            flush();
        }
    }

    /** Adds a word, on a new line if this one would grow longer than the width. */
    public void wrap(String word, int width) throws IOException {
        if (column + word.length() > width) {
            endLine();
        }
        word(word, ' ');
    }

    /** A line for each row of the grid. */
    public void rows(Grid grid, CellOrder order, String unknown) throws IOException {
        IntFunction<String> speller = speller(grid, unknown);
        Shape shape = grid.shape();
        for (int row = 0; row < order.rows(shape); row++) {
            for (int x = 0, start = order.rowStart(shape, row); x < shape.nx(); x++) {
                word(speller.apply(start + x), ' ');
            }
            endLine();
        }
    }

    public void table(int rows, List<IntFunction<String>> columns, char separator) throws IOException {
        for (int row = 0; row < rows; row++) {
            for (int i = 0; i < columns.size(); i++) {
                word(columns.get(i).apply(row), separator);
            }
            endLine();
        }
    }

    public void endLine() {
        buffer.append('\n');
        column = 0;
    }

    public void line(String line) throws IOException {
        word(line, ' ');
        endLine();
    }

    public void flush() throws IOException {
        out.write(buffer.toString().getBytes(StandardCharsets.UTF_8));
        buffer.setLength(0);
    }
}
