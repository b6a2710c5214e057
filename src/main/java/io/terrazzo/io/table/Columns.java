package io.terrazzo.io.table;

import io.terrazzo.io.core.OpenFile;
import io.terrazzo.io.core.ReadOption;
import io.terrazzo.io.core.Role;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which column of a point table plays which role. */
public final class Columns {
    private static final int NONE = -1;

    private final List<String> headings;
    private final Map<Role, Integer> roles = new EnumMap<>(Role.class);
    private final Map<Role, String> absent = new EnumMap<>(Role.class);
    private final List<String> problems = new ArrayList<>();

    public Columns(List<String> headings, OpenFile input) {
        this(headings, input.option(ReadOption.COLUMNS).orElse(Map.of()));
    }

    public Columns(List<String> headings, Map<Role, String> named) {
        this.headings = headings;
        named.forEach(this::assign);
        List<String> plain = headings.stream().map(Role::plain).toList();
        for (Role role : Role.values()) {
            if (!roles.containsKey(role)) {
                recognize(role, plain);
            }
        }
        // K is a layer beside I and J, and otherwise permeability.
        if (has(Role.X) && plain.get(of(Role.X)).equals("i") && plain.contains("k")) {
            roles.putIfAbsent(Role.Z, plain.indexOf("k"));
        }
        if (!has(Role.TOP) || !has(Role.BOTTOM)) {
            roles.remove(Role.TOP);
            roles.remove(Role.BOTTOM);
        }
    }

    public boolean hasMap() {
        return has(Role.X) && has(Role.Y);
    }

    public boolean hasVertical() {
        return has(Role.Z) || has(Role.DEPTH) || has(Role.TOP);
    }

    /** The first column that holds a coordinate. */
    int anchor() {
        return Stream.of(Role.values())
                .filter(this::has)
                .mapToInt(this::of)
                .findFirst()
                .orElse(0);
    }

    private void assign(Role role, String column) {
        for (int i = 0; i < headings.size(); i++) {
            if (headings.get(i).strip().equalsIgnoreCase(column)) {
                roles.put(role, i);
                return;
            }
        }
        int number = column.matches("\\d{1,4}") ? Integer.parseInt(column) : 0;
        if (column.equalsIgnoreCase("none") || (number >= 1 && number <= headings.size())) {
            roles.put(role, number - 1);
        } else {
            absent.put(role, column);
        }
    }

    private void recognize(Role role, List<String> plain) {
        int best = NONE;
        int twin = NONE;
        for (int i = 0; i < plain.size(); i++) {
            int rank = roles.containsValue(i) ? NONE : role.rank(plain.get(i));
            if (rank >= 0 && (best == NONE || rank < role.rank(plain.get(best)))) {
                best = i;
                twin = NONE;
            } else if (rank >= 0 && rank == role.rank(plain.get(best))) {
                twin = i;
            }
        }
        if (twin != NONE && role != Role.WELL) {
            problems.add("both " + OpenFile.quote(headings.get(best)) + " and " + OpenFile.quote(headings.get(twin))
                    + " could be " + role + "; choose with `read.columns: " + role + "=" + (best + 1) + "`");
        }
        roles.put(role, best);
    }

    /** Refuses headings that could be read two ways. A named column may be absent if it is meant for another file. */
    void check(OpenFile input, long line) {
        List<String> listed = headings.stream().limit(12).map(OpenFile::quote).toList();
        absent.forEach((role, column) -> {
            String complaint = "`read.columns` names " + OpenFile.quote(column) + " as " + role
                    + ", but the columns are " + listed;
            if (!has(role) && role != Role.VALUE) {
                throw OpenFile.error(line, complaint + ".");
            }
            input.note(complaint + "; the headings were followed instead.");
        });
        if (!problems.isEmpty()) {
            throw OpenFile.error(line, problems.get(0) + ".");
        }
    }

    public boolean has(Role role) {
        return of(role) != NONE;
    }

    int of(Role role) {
        return roles.getOrDefault(role, NONE);
    }

    String heading(int column) {
        return headings.get(column);
    }

    int count() {
        return headings.size();
    }

    /** The columns that may hold variables: the one that the user chose, or all that have no other role. */
    List<Integer> variables() {
        if (has(Role.VALUE)) {
            return List.of(of(Role.VALUE));
        }
        return IntStream.range(0, count())
                .filter(column ->
                        !roles.containsValue(column) && !heading(column).isBlank())
                .boxed()
                .toList();
    }
}
