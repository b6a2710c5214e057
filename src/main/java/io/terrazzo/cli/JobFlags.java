package io.terrazzo.cli;

import io.terrazzo.grid.InputException;
import io.terrazzo.input.file.FileSource;
import io.terrazzo.job.JobDocument;
import io.terrazzo.job.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The options of {@code simulate} that set fields of the job document, over those of a job file. */
final class JobFlags {
    /** An option, the field that it sets, and how its words change the document. */
    private record Flag(String name, String label, String field, String help, Effect effect) {}

    private interface Effect {
        JobDocument apply(JobDocument job, String field, List<String> words);
    }

    private static final Effect TEXT = one(word -> word);
    private static final Effect NUMBER = one(JobFlags::number);
    private static final Effect NUMBERS = one(JobFlags::numbers);
    private static final Effect FILES =
            (job, field, words) -> set(job, field, words.size() == 1 ? words.get(0) : words);

    private static final List<Flag> FLAGS = List.of(
            new Flag("--image", "FILE", "image", "The training image.", TEXT),
            new Flag("--variable", "NAME", "variable", "The image's variable to simulate (default: the first).", TEXT),
            new Flag("--type", "TYPE", "type", "categorical or continuous (default: by the image's values).", TEXT),
            new Flag(
                    "--size",
                    "NXxNY[xNZ]",
                    "size",
                    "Cells to simulate (default: as the site's grids, or the image).",
                    TEXT),
            new Flag("--origin", "X,Y[,Z]", "origin", "The outer corner of the first cell; z is elevation.", NUMBERS),
            new Flag("--spacing", "DX,DY[,DZ]", "spacing", "The size of a cell.", NUMBERS),
            new Flag("--epsg", "CODE", "epsg", "The coordinate system to record in GeoTIFF files.", NUMBER),
            new Flag("-n --realizations", "COUNT", "realizations", "How many to make (default: 1).", NUMBER),
            new Flag("--seed", "N", "seed", "Decides every cell (default: a fresh one, printed).", NUMBER),
            new Flag("--method", "NAME", "method", "See 'terrazzo methods' (default: mosaic).", JobFlags::method),
            new Flag(
                    "--set",
                    "NAME=VALUE",
                    "parameters",
                    "A parameter of the method; repeatable.",
                    JobFlags::parameters),
            new Flag("--hard", "FILE", "hard", "Wells, boreholes, or a grid with gaps to fill; repeatable.", FILES),
            new Flag("--hard-variable", "NAME", "hard", "The column of the hard data to use.", variable()),
            new Flag("--soft", "FILE", "soft", "A probability per category, as a grid or points; repeatable.", FILES),
            new Flag("--soft-variable", "NAME", "soft", "Use this column of the soft data alone.", variable()),
            new Flag(
                    "--soft-categories",
                    "CODE,...",
                    "soft",
                    "The code of each column (default: ascending).",
                    ofFile("categories", JobFlags::numbers)),
            new Flag("--soft-weight", "W", "softWeight", "How strongly soft data pull (default: 1).", NUMBER),
            new Flag("--mask", "FILE", "mask", "A grid that is 0 where nothing is simulated.", TEXT),
            new Flag("--mask-variable", "NAME", "mask", "The mask's variable.", variable()),
            new Flag(
                    "--proportions",
                    "CODE=SHARE,...",
                    "proportions",
                    "Target shares, as in 1=0.3.",
                    one(JobFlags::byCode)),
            new Flag("--vertical-proportions", "FILE", "verticalProportions", "Shares by elevation.", TEXT),
            new Flag("--areal-proportions", "FILE", "arealProportions", "A map of shares.", TEXT),
            new Flag(
                    "--zone",
                    "LAYERS:SHARES|FILE",
                    "zones",
                    "Shares or a map for some layers, as in 0-4:1=0.3; repeatable.",
                    JobFlags::zones),
            new Flag("--trend-image", "FILE", "trend.image", "An auxiliary variable on the image.", TEXT),
            new Flag("--trend-grid", "FILE", "trend.grid", "The same variable on the grid.", TEXT),
            new Flag(
                    "--trend-image-variable", "NAME", "trend.image", "Its name in the file for the image.", variable()),
            new Flag("--trend-grid-variable", "NAME", "trend.grid", "Its name in the file for the grid.", variable()),
            new Flag("--trend-weight", "W", "trend.weight", "How strongly the trend guides (default: 1).", NUMBER),
            new Flag(
                    "--carry",
                    "NAME,...|none",
                    "carry",
                    "Further variables of the image to carry along (default: all).",
                    one(word -> word.equals("none") ? List.of() : List.of(word.split(",", -1)))),
            new Flag(
                    "--sources",
                    "",
                    "sources",
                    "Also write the image cell that each cell came from.",
                    one(word -> true)),
            new Flag(
                    "--property",
                    "NAME:CODE=VALUE,...",
                    "properties",
                    "A value for each facies, as in PORO:0=0.05,1=0.25; repeatable.",
                    JobFlags::properties));

    private final CommandSpec spec;

    JobFlags(CommandSpec spec) {
        this.spec = spec;
    }

    /** Adds the options to a command. */
    static void declare(CommandSpec spec) {
        int order = 0;
        for (Flag flag : FLAGS) {
            OptionSpec.Builder option =
                    OptionSpec.builder(flag.name().split(" ")).description(flag.help());
            if (flag.label().isEmpty()) {
                option.type(boolean.class);
            } else {
                option.paramLabel(flag.label())
                        .type(flag.help().contains("repeatable") ? String[].class : String.class);
            }
            spec.addOption(option.order(order++).build());
        }
    }

    private List<String> words(Flag flag) {
        Object value = spec.findOption(flag.name().split(" ", -1)[0]).getValue();
        if (value instanceof String[] words) {
            return List.of(words);
        }
        return value == null || value.equals(false) ? List.of() : List.of(value.toString());
    }

    JobDocument over(JobDocument job) {
        boolean trend = job.has("trend");
        for (Flag flag : FLAGS) {
            List<String> words = words(flag);
            try {
                if (!words.isEmpty() && flag.field().startsWith("trend.") && !trend) {
                    job = job.with(
                            "trend", Map.of("image", required("--trend-image"), "grid", required("--trend-grid")));
                    trend = true;
                }
                job = words.isEmpty() ? job : flag.effect().apply(job, flag.field(), words);
            } catch (InputException e) {
                throw new InputException(flag.name().replace(' ', '/') + ": " + e.getMessage(), e);
            }
        }
        return job.withFiles(name -> FileSource.path(name).toAbsolutePath().toString());
    }

    private String required(String option) {
        String value = spec.findOption(option).getValue();
        if (value == null) {
            throw new InputException("A trend also needs " + option + ".");
        }
        return value;
    }

    /** The option that set a field, if one did. */
    Optional<String> optionFor(String field) {
        return FLAGS.stream()
                .filter(flag -> (field + ".").startsWith(flag.field() + ".")
                        && !words(flag).isEmpty())
                .map(flag -> flag.name().replace(' ', '/'))
                .findFirst();
    }

    private static Effect one(Function<String, Object> parser) {
        return (job, field, words) -> set(job, field, parser.apply(words.get(0)));
    }

    private static JobDocument set(JobDocument job, String field, Object value) {
        return change(job, field, old -> value);
    }

    /** Changes a field, or a member of one as in {@code trend.image}. */
    private static JobDocument change(JobDocument job, String field, UnaryOperator<@Nullable Object> change) {
        String[] path = field.split("\\.", -1);
        if (path.length == 1) {
            return job.with(field, change.apply(job.toMap().get(field)));
        }
        Map<String, @Nullable Object> members = new LinkedHashMap<>(job.members(path[0]));
        members.put(path[1], change.apply(members.get(path[1])));
        return job.with(path[0], members);
    }

    private static Effect variable() {
        return ofFile("variable", word -> word);
    }

    private static Effect ofFile(String option, Function<String, Object> parser) {
        return (job, field, words) ->
                change(job, field, files -> withOption(files, option, parser.apply(words.get(0))));
    }

    private static Object withOption(@Nullable Object files, String option, Object value) {
        if (files == null) {
            throw new InputException("There is no file for it to apply to.");
        }
        if (files instanceof List<?> several) {
            return several.stream().map(file -> withOption(file, option, value)).toList();
        }
        Map<Object, Object> file =
                new LinkedHashMap<>(files instanceof Map<?, ?> given ? given : Map.of("file", files));
        file.put(option, value);
        return file;
    }

    /** The parameters of a job file belong to its own method. */
    private static JobDocument method(JobDocument job, String field, List<String> words) {
        boolean changes = job.has(field) && !job.method().equalsIgnoreCase(words.get(0));
        return (changes ? job.with("parameters", null) : job).with(field, words.get(0));
    }

    private static JobDocument parameters(JobDocument job, String field, List<String> words) {
        Map<String, Object> parameters = new LinkedHashMap<>(job.members(field));
        for (String word : words) {
            String[] pair = halves(word, '=', "NAME=VALUE");
            parameters.put(pair[0], pair[1]);
        }
        return job.with(field, parameters);
    }

    private static JobDocument zones(JobDocument job, String field, List<String> words) {
        List<Object> zones = new ArrayList<>();
        for (String word : words) {
            String[] zone = halves(word, ':', "0-4:1=0.3 or 0-4:map.npy");
            Range layers = Range.parse(zone[0]);
            boolean shares = zone[1].matches("[-\\d.]+\\s*=.*");
            // Sorted, since the order of Map.of changes from run to run and would show in run.json.
            Map<String, Object> fields = new TreeMap<>(Map.of("layers", List.of(layers.first(), layers.last())));
            fields.put(shares ? "proportions" : "map", shares ? byCode(zone[1]) : zone[1]);
            zones.add(fields);
        }
        return job.with(field, zones);
    }

    private static JobDocument properties(JobDocument job, String field, List<String> words) {
        Map<String, Map<Object, Object>> table = new LinkedHashMap<>();
        job.members(field).forEach((code, row) -> table.put(code, new LinkedHashMap<>((Map<?, ?>) row)));
        for (String word : words) {
            String[] property = halves(word, ':', "PORO:0=0.05,1=0.25");
            byCode(property[1])
                    .forEach((code, value) -> table.computeIfAbsent(code, absent -> new LinkedHashMap<>())
                            .put(property[0], value));
        }
        return job.with(field, table);
    }

    private static Map<String, Object> byCode(String text) {
        Map<String, Object> values = new LinkedHashMap<>();
        for (String word : text.split(",", -1)) {
            String[] pair = halves(word, '=', "CODE=NUMBER, with a decimal point");
            if (values.put(pair[0], number(pair[1])) != null) {
                throw new InputException("The code " + pair[0] + " is there twice; give it once.");
            }
        }
        return values;
    }

    private static String[] halves(String word, char separator, String form) {
        int at = word.indexOf(separator);
        if (at < 1) {
            throw new InputException("'" + word + "' is not understood; write it as " + form + ".");
        }
        return new String[] {
            word.substring(0, at).strip(), word.substring(at + 1).strip()
        };
    }

    private static Object numbers(String text) {
        return Arrays.stream(text.split(",", -1)).map(JobFlags::number).toList();
    }

    private static Object number(String word) {
        try {
            if (word.strip().matches("[-+]?\\d+")) {
                return Long.parseLong(word.strip());
            }
            return Double.parseDouble(word);
        } catch (NumberFormatException e) {
            throw new InputException("'" + word + "' is not a number that fits here.", e);
        }
    }
}
