package io.terrazzo.io.core;

import io.terrazzo.grid.InputException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What a column of a point table is for, and the headings that people give it, the plainest first. */
public enum Role {
    X("x easting east eastings e i longitude lon long"),
    Y("y northing north northings n j latitude lat"),
    Z("z elevation elev altitude alt rl"),
    DEPTH("depth tvdss tvd md"),
    TOP("top ztop topz from topdepth depthtop depthfrom fromdepth topelev topelevation"),
    BOTTOM("bottom base bot zbottom zbot zbase bottomz to bottomdepth basedepth depthbottom depthbase depthto todepth"
            + " bottomelev bottomelevation"),
    WELL("well wellname wellid borehole boreholeid hole holeid bhid dhid uwi name id"),
    VALUE("");

    private static final Pattern UNIT = Pattern.compile("[(\\[].*|[ _](m|ft|km)$");
    private static final Pattern FILLER =
            Pattern.compile("utm|coordinates?|coords?|location|loc|position|pos|^point|collar|[^\\p{L}\\d]");

    private final String headings;

    Role(String headings) {
        this.headings = " " + headings + " ";
    }

    static Role parse(String word) {
        for (Role role : values()) {
            if (role.toString().equals(word)) {
                return role;
            }
        }
        throw new InputException(OpenFile.quote(word) + " is not one of " + List.of(values()) + ".");
    }

    /** A heading without its unit and trimmings: {@code UTM X (m)} is {@code x}. */
    public static String plain(String heading) {
        String lower = heading.strip().toLowerCase(Locale.ROOT);
        return FILLER.matcher(UNIT.matcher(lower).replaceFirst("")).replaceAll("");
    }

    /** How well a {@linkplain #plain plain} heading fits this role: lower is better, and -1 not at all. */
    public int rank(String plainHeading) {
        return plainHeading.isEmpty() ? -1 : headings.indexOf(" " + plainHeading + " ");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
