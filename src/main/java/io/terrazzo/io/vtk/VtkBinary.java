package io.terrazzo.io.vtk;

import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.NumberType;
import io.terrazzo.io.core.Numbers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.zip.InflaterInputStream;

/** How a VTK XML file stores a binary array: after its byte count, or in zlib blocks after a table of their sizes. */
record VtkBinary(ByteOrder order, int countBytes, boolean compressed) {
    float[] read(InputStream in, NumberType type, int values, long fileLength) throws IOException {
        long first = count(in);
        if (!compressed) {
            expect(first, type, values);
            return type.read(in, order, values);
        }
        long blockBytes = count(in);
        long lastBytes = count(in);
        if (first < 1 || first > fileLength / Long.BYTES) {
            throw new IOException("An impossible number of blocks");
        }
        expect((first - 1) * blockBytes + (lastBytes == 0 ? blockBytes : lastBytes), type, values);
        long[] sizes = new long[(int) first];
        for (int block = 0; block < sizes.length; block++) {
            sizes[block] = count(in);
        }
        try (InputStream blocks = inflated(in, sizes)) {
            return type.read(blocks, order, values);
        }
    }

    private static void expect(long bytes, NumberType type, int values) {
        if (bytes != (long) values * type.bytes()) {
            throw new InputException("An array holds " + Numbers.count(bytes / type.bytes(), "value")
                    + ", but the extent needs " + values + ".");
        }
    }

    private long count(InputStream in) throws IOException {
        ByteBuffer count = ByteBuffer.wrap(in.readNBytes(countBytes)).order(order);
        return countBytes == Long.BYTES ? count.getLong() : Integer.toUnsignedLong(count.getInt());
    }

    /** VTK pads the table and the blocks apart, where the JDK's decoder would stop at the first padding. */
    static InputStream base64(InputStream text) {
        return new Pieces() {
            private final byte[] letters = new byte[1 << 14];

            @Override
            InputStream nextPiece() throws IOException {
                int length = 0;
                while (length < letters.length && !(length % 4 == 0 && length > 0 && letters[length - 1] == '=')) {
                    int letter = ended ? -1 : text.read();
                    if (letter < 0 || letter == '<') {
                        ended = true;
                        break;
                    }
                    letters[length] = (byte) letter;
                    length += letter > ' ' ? 1 : 0;
                }
                ByteBuffer bytes = Base64.getDecoder().decode(ByteBuffer.wrap(letters, 0, length));
                return new ByteArrayInputStream(bytes.array(), bytes.arrayOffset(), bytes.remaining());
            }
        };
    }

    private static InputStream inflated(InputStream in, long[] sizes) {
        return new Pieces() {
            private int block;

            @Override
            InputStream nextPiece() throws IOException {
                byte[] packed = in.readNBytes(Math.toIntExact(sizes[block++]));
                ended = block == sizes.length;
                return new InflaterInputStream(new ByteArrayInputStream(packed));
            }
        };
    }

    /** Streams that are opened one after another. */
    private abstract static class Pieces extends InputStream {
        boolean ended;
        private InputStream piece = nullInputStream();

        abstract InputStream nextPiece() throws IOException;

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = piece.read(bytes, offset, length);
            while (count < 0 && !ended) {
                piece.close();
                piece = nextPiece();
                count = piece.read(bytes, offset, length);
            }
            return count;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public void close() throws IOException {
            piece.close();
        }
    }
}
