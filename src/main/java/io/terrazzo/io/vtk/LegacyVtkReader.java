package io.terrazzo.io.vtk;

import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.FormatReader;
import io.terrazzo.io.core.NumberType;
import io.terrazzo.io.core.OpenFile;
import io.terrazzo.io.text.TextValues;
import io.terrazzo.io.text.Tokens;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The {@code STRUCTURED_POINTS} of VTK's older format, in text or binary, which geone and SGeMS export. */
public final class LegacyVtkReader implements FormatReader {
    private static final int LONGEST_WORD = 1024;

    @Override
    public boolean recognizes(OpenFile input) {
        return input.firstLines().stream().limit(1).anyMatch(line -> line.startsWith("# vtk DataFile"));
    }

    @Override
    public Dataset read(OpenFile input) throws IOException {
        List<String> lines = input.firstLines();
        boolean binary = lines.size() > 2 && lines.get(2).strip().equalsIgnoreCase("BINARY");
        try (InputStream bytes = input.bytes();
                Tokens tokens = new Tokens(input.text(), '\t')) {
            return OpenFile.library("vtk", () -> new Parser(input, binary, bytes, tokens).parse());
        }
    }

    /** Takes its words from the bytes of a binary file, and from the tokens of a text. */
    private record Parser(OpenFile input, boolean binary, InputStream bytes, Tokens tokens) {
        Dataset parse() throws IOException {
            skipLine();
            skipLine();
            String kind = words(3).toUpperCase(Locale.ROOT);
            if (!kind.endsWith("STRUCTURED_POINTS")) {
                throw new InputException("This VTK file holds " + OpenFile.quote(kind)
                        + ", not image data. Resample it to an image and save it as .vti.");
            }
            Map<String, double[]> keys = new HashMap<>();
            String key = keyword();
            for (; key.matches("DIMENSIONS|ORIGIN|SPACING|ASPECT_RATIO"); key = keyword()) {
                keys.put(key.equals("ASPECT_RATIO") ? "SPACING" : key, VtkImage.numbers(words(3), 3, key));
            }
            VtkImage image = new VtkImage(
                    input,
                    keys.getOrDefault("DIMENSIONS", new double[3]),
                    keys.getOrDefault("ORIGIN", new double[3]),
                    keys.getOrDefault("SPACING", new double[] {1, 1, 1}));
            for (boolean cells = false; !key.isEmpty(); key = keyword()) {
                switch (key) {
                    case "CELL_DATA", "POINT_DATA" -> {
                        cells = key.equals("CELL_DATA");
                        expect(word(), image.admit(cells, 1));
                    }
                    case "SCALARS" -> scalars(image, cells);
                    case "COLOR_SCALARS" -> colours(image, cells);
                    case "FIELD" -> field(image, cells);
                    default -> throw new InputException(OpenFile.quote(key) + " is not read; save the image as .vti.");
                }
            }
            return input.data(image.grids());
        }

        private static void expect(String count, int needed) {
            if (!count.equals(Integer.toString(needed))) {
                throw new InputException("An array has " + OpenFile.quote(count) + " values, not the " + needed
                        + " that DIMENSIONS needs.");
            }
        }

        private void scalars(VtkImage image, boolean cells) throws IOException {
            String name = word();
            String type = word();
            String next = keyword();
            int components = next.equals("LOOKUP_TABLE") ? 1 : Integer.parseInt(next);
            words(next.equals("LOOKUP_TABLE") ? 1 : 2);
            image.add(decode(name), cells, components, values(type, image.admit(cells, components)), 0);
        }

        /** VTK writes scalars of bytes this way: as they are in binary, and as shares of 255 in text. */
        private void colours(VtkImage image, boolean cells) throws IOException {
            String name = word();
            int components = Integer.parseInt(word());
            float[] values = values("unsigned_char", image.admit(cells, components));
            for (int i = 0; !binary && i < values.length; i++) {
                values[i] = (float) Math.rint(values[i] * 255);
            }
            image.add(decode(name), cells, components, values, 0);
        }

        private void field(VtkImage image, boolean cells) throws IOException {
            word();
            for (int arrays = Integer.parseInt(word()); arrays > 0; arrays--) {
                String name = word();
                int components = Integer.parseInt(word());
                expect(word(), image.admit(cells, 1));
                image.add(decode(name), cells, components, values(word(), image.admit(cells, components)), 0);
            }
        }

        private static String decode(String name) {
            return URLDecoder.decode(
                    name.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"), StandardCharsets.UTF_8);
        }

        private float[] values(String type, int count) throws IOException {
            if (!binary) {
                return TextValues.take(tokens, count);
            }
            String plain = type.toLowerCase(Locale.ROOT);
            int width = switch (plain.replaceFirst("^(un)?signed_", "")) {
                case "char" -> 1;
                case "short" -> 2;
                case "int", "float" -> 4;
                case "long", "double", "vtktypeint64", "vtktypeuint64" -> 8;
                default -> 0;
            };
            char kind = plain.matches("float|double") ? 'f' : plain.matches("unsigned.*|.*uint64") ? 'u' : 'i';
            return new NumberType(kind, width).read(bytes, ByteOrder.BIG_ENDIAN, count);
        }

        private void skipLine() throws IOException {
            if (!binary) {
                tokens.skipLine();
            }
            int next = 0;
            while (binary && next >= 0 && next != '\n') {
                next = bytes.read();
            }
        }

        private String keyword() throws IOException {
            return word().toUpperCase(Locale.ROOT);
        }

        private String words(int count) throws IOException {
            return count == 1 ? word() : word() + " " + words(count - 1);
        }

        /** Also takes the rest of the line if that is blank, since binary values begin on the next. */
        private String word() throws IOException {
            if (!binary) {
                return tokens.next() ? tokens.word() : "";
            }
            StringBuilder word = new StringBuilder();
            int next = bytes.read();
            for (; next >= 0 && (next > ' ' || word.isEmpty()) && word.length() < LONGEST_WORD; next = bytes.read()) {
                word.append(next > ' ' ? Character.toString(next) : "");
            }
            while (next == ' ' || next == '\r') {
                bytes.mark(1);
                next = bytes.read();
                if (next > ' ') {
                    bytes.reset();
                }
            }
            return word.toString();
        }
    }
}
