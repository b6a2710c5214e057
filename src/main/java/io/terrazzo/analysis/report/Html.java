package io.terrazzo.analysis.report;

import java.util.Arrays;
import java.util.Locale;

/** Markup in which users' text stays text. */
final class Html {
    private Html() {}

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    static String text(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    /** Fills each {@code %s}: text is escaped, and coordinates are written to a tenth of a pixel. */
    static String fill(String markup, Object... parts) {
        Object[] safe = Arrays.stream(parts)
                .map(part -> part instanceof Double number ? pixels(number) : escape(part.toString()))
                .toArray();
        return String.format(Locale.ROOT, markup, safe);
    }

    static String pixels(double coordinate) {
        return Double.toString(Math.round(coordinate * 10) / 10.0);
    }

    static String colour(int rgb) {
        return String.format(Locale.ROOT, "#%06x", rgb & 0xffffff);
    }

    static String figure(String markup, String caption) {
        return "<figure>" + text("figcaption", caption) + markup + "</figure>\n";
    }

    static String capitalized(String text) {
        return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
