package io.terrazzo.io.core;

import io.terrazzo.grid.InputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Set;

/** Numbers as files spell them. The JDK's own spelling changed in release 19, so output does not rely on it. */
public final class Numbers {
    /** What parsing gives for text that is no number. A number too large for a double comes out finite. */
    public static final double BAD = Double.NEGATIVE_INFINITY;

    private static final Set<String> UNKNOWN =
            Set.of("", "nan", "-nan", "+nan", "na", "n/a", "#n/a", "null", "none", "-", "?", "inf", "-inf", "+inf");

    /** Up to here, a long takes another digit. */
    private static final long ROOM = 100_000_000_000_000_000L;

    /** The powers of ten that a double holds exactly. */
    private static final double[] TENS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private Numbers() {}

    /** Reads {@code -1.5}, {@code 1.0e+000} or Fortran's {@code 1.0D+00}; exact up to 15 digits. */
    public static double parse(char[] text, int start, int end, char mark) {
        int at = start < end && (text[start] == '-' || text[start] == '+') ? start + 1 : start;
        long digits = 0;
        int power = 0;
        boolean any = false;
        boolean fraction = false;
        for (; at < end; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9) {
                any = true;
                if (digits < ROOM) {
                    digits = digits * 10 + digit;
                    power -= fraction ? 1 : 0;
                } else {
                    power += fraction ? 0 : 1;
                }
            } else if (text[at] == mark && !fraction) {
                fraction = true;
            } else {
                break;
            }
        }
        int exponent = at == end ? 0 : exponent(text, at, end);
        if (!any || exponent == Integer.MIN_VALUE) {
            return BAD;
        }
        double size = scale(digits, power + exponent);
        return text[start] == '-' ? -size : size;
    }

    private static int exponent(char[] text, int start, int end) {
        int letter = text[start] | 0x20;
        int at = start + 1 < end && (text[start + 1] == '-' || text[start + 1] == '+') ? start + 2 : start + 1;
        if ((letter != 'e' && letter != 'd') || at == end) {
            return Integer.MIN_VALUE;
        }
        int exponent = 0;
        for (; at < end; at++) {
            if (text[at] < '0' || text[at] > '9') {
                return Integer.MIN_VALUE;
            }
            exponent = Math.min(9999, exponent * 10 + text[at] - '0');
        }
        return text[start + 1] == '-' ? -exponent : exponent;
    }

    private static double scale(long digits, int power) {
        if (Math.abs(power) < TENS.length) {
            return power < 0 ? digits / TENS[-power] : digits * TENS[power];
        }
        return digits == 0 ? 0 : Math.min(Double.MAX_VALUE, digits * StrictMath.pow(10, power));
    }

    /** A number, NaN for a word that means unknown, or {@link #BAD}. */
    public static double parse(String word, char mark) {
        char[] text = word.replace('\u2212', '-').replace('\u00a0', ' ').strip().toCharArray();
        double value = parse(text, 0, text.length, mark);
        return value == BAD && UNKNOWN.contains(new String(text).toLowerCase(Locale.ROOT)) ? Double.NaN : value;
    }

    /** Whether this is a number in digits, with either decimal mark. */
    public static boolean isNumber(String word) {
        return Double.isFinite(parse(word.replace(',', '.'), '.'));
    }

    /** A number in a heading or an option, with either decimal mark, to the last digit. */
    public static double require(String word, String remedy) {
        String plain = word.strip().replace(',', '.');
        double value = parse(plain, '.');
        if (!Double.isFinite(value)) {
            throw new InputException(OpenFile.quote(word) + " is not a number; " + remedy + ".");
        }
        try {
            return Math.abs(value) == Double.MAX_VALUE ? value : Double.parseDouble(plain);
        } catch (NumberFormatException e) {
            return value; // a spelling that only we know
        }
    }

    /** Whether a comma in this word could as well mark thousands as decimals, as in 1,234. */
    public static boolean mayBeThousands(String word) {
        int comma = word.indexOf(',');
        int first = word.startsWith("-") ? 1 : 0;
        return comma > first && comma - first <= 3 && word.length() == comma + 4 && word.charAt(first) != '0';
    }

    /** The shortest decimal that reads back as this float. */
    public static String text(float value) {
        float size = Math.abs(value);
        if (size < 1e9f && value == (int) value) {
            return Integer.toString((int) value);
        }
        for (int places = 1; size >= 1e-4f && size < 1e9f && places < 15; places++) {
            long digits = Math.round(value * TENS[places]);
            if ((float) (digits / TENS[places]) == value) {
                return BigDecimal.valueOf(digits, places).toPlainString();
            }
        }
        for (int digits = 1; Float.isFinite(value); digits++) {
            BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
            if ((float) rounded.doubleValue() == value) {
                return rounded.toString();
            }
        }
        return "NaN";
    }

    /** A coordinate to 15 digits, which hides the rounding of sums such as 0.1 + 0.2. */
    public static String text(double value) {
        if (!Double.isFinite(value)) {
            return "NaN";
        }
        if (Math.abs(value) < 1e15 && value == (double) (long) value) {
            return Long.toString((long) value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(15)).stripTrailingZeros();
        return Math.abs(rounded.scale()) < 25 ? rounded.toPlainString() : rounded.toString();
    }

    /** Coordinates, split by spaces. */
    public static String join(double... values) {
        StringBuilder line = new StringBuilder();
        for (double value : values) {
            line.append(line.isEmpty() ? "" : " ").append(text(value));
        }
        return line.toString();
    }

    /** A count for a message. */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
