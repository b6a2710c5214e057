package io.terrazzo.io.core;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.terrazzo.grid.InputException;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON as maps, lists, text, numbers and booleans. It leaves out data binding, whose start costs more than a small job. */
public final class Json {
    private static final JsonFactory FACTORY = new JsonFactory()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);

    private Json() {}

    public static Map<String, Object> parse(String text) {
        return parse(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Reads one object in any Unicode encoding. Members that are null are left out; whole numbers become longs. */
    public static Map<String, Object> parse(byte[] bytes) {
        try (JsonParser parser = FACTORY.createParser(bytes)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new InputException("This is not a JSON object; it must start with {.");
            }
            Map<String, Object> object = readObject(parser);
            if (parser.nextToken() != null) {
                throw new InputException(at(parser.currentLocation()) + "text follows the closing }; remove it.");
            }
            return object;
        } catch (JsonProcessingException e) {
            String cause = e.getOriginalMessage().replaceAll(" \\((start marker|for \\w+ starting) at .*", "");
            throw new InputException(at(e.getLocation()) + cause + ".", e);
        } catch (IOException e) {
            throw new InputException("This is not JSON text: " + e.getMessage(), e);
        }
    }

    private static String at(@Nullable JsonLocation place) {
        return "Invalid JSON" + (place == null ? "" : " on line " + place.getLineNr()) + ": ";
    }

    private static Map<String, Object> readObject(JsonParser parser) throws IOException {
        Map<String, Object> object = new LinkedHashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            if (parser.nextToken() != JsonToken.VALUE_NULL) {
                object.put(name, read(parser));
            }
        }
        return object;
    }

    private static Object read(JsonParser parser) throws IOException {
        return switch (parser.currentToken()) {
            case START_OBJECT -> readObject(parser);
            case START_ARRAY -> {
                List<Object> items = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    items.add(read(parser));
                }
                yield items;
            }
            case VALUE_NUMBER_INT -> parser.getLongValue();
            case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case VALUE_NULL -> Double.NaN;
            default -> parser.getText();
        };
    }

    /** On one line. */
    public static String compact(Object value) {
        return text(value, false);
    }

    /** Indented, for people. */
    public static String pretty(Object value) {
        return text(value, true);
    }

    private static String text(Object value, boolean indented) {
        StringWriter out = new StringWriter();
        try {
            write(value, indented, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    /** Streams a value; any {@link Iterable} is a list, so a long one need not be in memory. */
    public static void write(Object value, boolean indented, Writer out) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            if (indented) {
                Separators separators = Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("")
                        .withObjectEmptySeparator("");
                json.setPrettyPrinter(
                        new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
            }
            write(value, json);
        }
    }

    private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value == null || (value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
            json.writeNull();
        } else if (value instanceof Number) {
            json.writeNumber(value.toString());
        } else if (value instanceof Boolean flag) {
            json.writeBoolean(flag);
        } else if (value instanceof Map<?, ?> members) {
            json.writeStartObject();
            for (Map.Entry<?, ?> member : members.entrySet()) {
                json.writeFieldName(String.valueOf(member.getKey()));
                write(member.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value.getClass().isArray()) {
            write(asList(value), json);
        } else {
            json.writeString(value.toString());
        }
    }

    /** The elements of an array of any type. */
    public static List<Object> asList(Object array) {
        List<Object> items = new ArrayList<>();
        for (int i = 0; i < Array.getLength(array); i++) {
            items.add(Array.get(array, i));
        }
        return items;
    }

    /** A figure to the six decimals that records keep. */
    public static double rounded(double figure) {
        return Math.rint(figure * 1e6) / 1e6;
    }

    /** A parsed value that must be an object. */
    @SuppressWarnings("unchecked") // JSON objects have text keys
    public static Map<String, Object> members(@Nullable Object object) {
        if (!(object instanceof Map<?, ?>)) {
            throw new InputException("An object in braces is missing.");
        }
        return (Map<String, Object>) object;
    }
}
