package io.terrazzo.io.table;

import io.terrazzo.io.core.OpenFile;
import java.io.IOException;
import java.io.Reader;

/** Text whose lines are of a bounded length, so that a file without line ends cannot fill the heap. */
final class ShortLines extends Reader {
    private static final int LONGEST = 1 << 16;

    private final Reader text;
    private int column;
    private long line = 1;

    ShortLines(Reader text) {
        this.text = text;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = text.read(buffer, offset, length);
        for (int i = offset; i < offset + count; i++) {
            line += buffer[i] == '\n' ? 1 : 0;
            column = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : column + 1;
            buffer[i] = buffer[i] == '\u001a' ? ' ' : buffer[i]; // DOS's end of file
            if (column > LONGEST) {
                throw OpenFile.error(line, "the row is longer than " + LONGEST + " characters.");
            }
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
