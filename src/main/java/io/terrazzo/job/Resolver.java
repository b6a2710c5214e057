package io.terrazzo.job;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.ValueType;
import io.terrazzo.input.CarriedVariables;
import io.terrazzo.input.CarriedVariables.Carried;
import io.terrazzo.input.Conflicts;
import io.terrazzo.input.HardData;
import io.terrazzo.input.HardDataReader;
import io.terrazzo.input.Input;
import io.terrazzo.input.ProportionsReader;
import io.terrazzo.input.Site;
import io.terrazzo.input.SiteInput;
import io.terrazzo.input.file.GridDefinition;
import io.terrazzo.input.file.InputFile;
import io.terrazzo.input.file.JobFiles;
import io.terrazzo.platform.Heap;
import io.terrazzo.simulate.Method;
import io.terrazzo.simulate.MethodInfo;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Turns a job's files into the image and the site that its method sees. */
final class Resolver {
    private final JobFiles inputs;
    private final JobDocument document;
    private final MethodInfo method;
    private final Grid image;
    private final List<Grid> carried;
    private final GridDefinition frame;
    private final @Nullable BitSet inactive;
    private final HardDataReader wells;
    private final HardData hard;

    Resolver(JobFiles inputs, MethodInfo method, long mostCells) {
        this.inputs = inputs;
        this.method = method;
        document = inputs.document();
        if (!document.has("image")) {
            throw InputException.in("image", "The job has no training image; name one with --image or \"image\".");
        }
        refuseUnusableInputs();
        InputFile file = inputs.files("image").get(0);
        int simulated = simulatedColumn(file);
        image = typed(file, file.grids().variables().get(simulated));
        carried = furtherVariables(file, simulated);
        frame = GridDefinition.of(inputs, image);
        if (frame.shape().cells() > mostCells) {
            throw InputException.in(
                    "size", "A " + frame.shape() + " grid is over the limit of " + mostCells + " cells; choose less.");
        }
        // The cells are one array, which must fit in the two thirds of a heap that hold old objects.
        Heap.require(3L * image.cellBytes() * frame.shape().cells() / 2, frame.shape());
        inactive = SiteInput.mask(inputs, frame);
        wells = new HardDataReader(inputs, frame, image);
        for (InputFile data : inputs.files("hard")) {
            wells.add(data, data.column(image.name(), "facies", "value", "code", "category"));
        }
        hard = wells.merge(inactive);
    }

    private void refuseUnusableInputs() {
        refuse("hard", Input.HARD, "hard data");
        refuse("soft", Input.SOFT, "soft data");
        refuse("mask", Input.MASK, "a mask");
        refuse("trend", Input.TREND, "a trend");
        refuse("carry", Input.SOURCES, "further variables");
        ProportionsReader.LOCAL_FIELDS.forEach(field -> refuse(field, Input.LOCAL_PROPORTIONS, "local proportions"));
        if (!document.members("proportions").isEmpty()) {
            refuse("proportions", Input.PROPORTIONS, "target proportions");
        }
        if (document.flag("sources")) {
            refuse("sources", Input.SOURCES, "source cells");
        }
    }

    private void refuse(String field, Input input, String what) {
        if (!document.list(field).isEmpty() && !method.inputs().contains(input)) {
            throw InputException.in(
                    field,
                    method.name() + " cannot use " + what + " ('" + field + "'); leave that out"
                            + others(other -> other.inputs().contains(input)));
        }
    }

    private static String others(Predicate<MethodInfo> able) {
        List<String> names = Methods.all().stream()
                .map(Method::info)
                .filter(able)
                .map(MethodInfo::name)
                .toList();
        return names.isEmpty() ? "." : ", or choose a method that can: " + String.join(", ", names) + ".";
    }

    private int simulatedColumn(InputFile file) {
        String chosen = document.text("variable").orElse(file.variable());
        if (chosen != null) {
            try {
                return file.named(chosen);
            } catch (InputException e) {
                throw document.has("variable") ? InputException.in("variable", String.valueOf(e.getMessage())) : e;
            }
        }
        List<String> names = file.grids().names();
        if (names.size() > 1) {
            inputs.warn(file.name() + ": it holds the variables " + names + "; the first is simulated unless --variable"
                    + " names another.");
        }
        return 0;
    }

    private Grid typed(InputFile file, Grid read) {
        Grid grid = document.text("type").map(ValueType::parse).map(read::as).orElse(read);
        int cell = 0;
        while (!grid.known(cell)) {
            if (++cell == grid.shape().cells()) {
                throw file.error("every cell of '" + grid.name() + "' is unknown; check the no-data value.");
            }
        }
        if (!method.types().contains(grid.type())) {
            throw InputException.in(
                    "method",
                    method.name() + " cannot simulate a " + grid.type() + " image; change --type"
                            + others(other -> other.types().contains(grid.type())));
        }
        return grid;
    }

    /** Those that the job names, or else all that the method can carry. */
    private List<Grid> furtherVariables(InputFile file, int simulated) {
        List<Grid> variables = file.grids().variables();
        List<Grid> further = new ArrayList<>();
        if (document.has("carry")) {
            document.list("carry").stream()
                    .mapToInt(name -> file.named(name.toString()))
                    .distinct()
                    .filter(column -> column != simulated)
                    .forEach(column -> further.add(variables.get(column)));
        } else if (method.inputs().contains(Input.SOURCES)) {
            further.addAll(variables);
            further.remove(simulated);
        } else if (variables.size() > 1) {
            inputs.warn(method.name() + " cannot carry the image's further variables along; they are left out.");
        }
        return further;
    }

    Grid image() {
        return image;
    }

    Site site() {
        return new Site(
                frame.shape(),
                frame.geometry(),
                hard,
                SiteInput.soft(inputs, frame, image, hard, inactive),
                inactive,
                ProportionsReader.read(inputs, frame, image, inactive),
                SiteInput.trend(inputs, frame, image),
                document.flag("sources") || !carried.isEmpty());
    }

    List<String> carriedNames() {
        return carried.stream().map(Grid::name).toList();
    }

    /** Hard data of a carried variable is whatever the hard files hold under its name. */
    CarriedVariables companions() {
        List<Carried> all = new ArrayList<>();
        for (Grid variable : carried) {
            HardDataReader measured = new HardDataReader(inputs, frame, variable);
            for (InputFile data : inputs.files("hard")) {
                int column = data.find(variable.name());
                if (column >= 0 && data.data().names().size() > 1 && data.hasValues(column)) {
                    measured.add(data, column);
                }
            }
            all.add(new Carried(variable, measured.merge(inactive)));
        }
        return new CarriedVariables(image, all, document.flag("sources"));
    }

    /** Empty without hard data. */
    Map<String, Object> hardReport() {
        return hard.isEmpty() ? Map.of() : new Conflicts(image, frame, hard).report(wells::origin, inputs);
    }
}
