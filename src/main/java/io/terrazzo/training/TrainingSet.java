package io.terrazzo.training;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.CategoricalGrid;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * All that a method learns from: some images, each with the same variables, under some turns.
 *
 * <p>The members lie side by side in one {@link #grid}, with unknown cells between them, where no pattern is taken. So to a
 * search a pattern is always one index, and {@link #source} tells which image and turn that index stands for.
 */
public final class TrainingSet {
    /** A cell of one of the images, by its index there, and the turn under which it was used. */
    public record Source(int image, Turn turn, int cell) {}

    /** An image under a turn: its box in the grid, and the image's cell under each cell of the box. */
    private record Member(int image, Turn turn, Box box, IntUnaryOperator cells) {}

    private final List<GridData> images;
    private final List<Member> members = new ArrayList<>();
    private final List<Grid> variables;
    private final Grid first;

    /** Every image under every turn. Of each image the first variable is simulated. */
    public TrainingSet(List<GridData> images, List<Turn> turns) {
        this.images = images;
        Shape axes = images.get(0).first().shape();
        Box all = new Box(0, 0, 0, 0, 0, 0);
        for (int image = 0; image < images.size(); image++) {
            Shape shape = images.get(image).first().shape();
            for (Turn turn : turns) {
                int axis = axes.nx() > 1 ? 0 : 1;
                int start = members.isEmpty() ? 0 : all.end(axis) + 1;
                Box box = Box.at(axis == 0 ? start : 0, axis == 1 ? start : 0, 0, turn.bounds(shape));
                if (!kindOf(images.get(image), box.shape()).equals(kindOf(images.get(0), axes))) {
                    String complaint = " differs from the first in its axes, variables or codes; make them alike.";
                    throw InputException.in("image", "Image " + image + complaint);
                }
                members.add(new Member(image, turn, box, turn.cellsOf(shape)));
                all = all.span(box);
            }
        }
        Shape whole = all.shape();
        boolean asGiven =
                images.size() == 1 && turns.size() == 1 && turns.get(0).azimuth() == 0;
        variables = asGiven
                ? images.get(0).variables()
                : IntStream.range(0, images.get(0).variables().size())
                        .mapToObj(variable -> sideBySide(variable, whole))
                        .toList();
        first = asGiven ? grid() : grid().crop(members.get(0).box);
    }

    /** One image as it is. */
    public static TrainingSet of(Grid... variables) {
        return new TrainingSet(List.of(GridData.of(variables)), List.of(Turn.NONE));
    }

    private static List<String> kindOf(GridData image, Shape shape) {
        String axes = (shape.nx() > 1) + " " + (shape.ny() > 1) + " " + (shape.nz() > 1);
        return image.variables().stream()
                .map(grid -> axes + (grid instanceof CategoricalGrid facies ? Arrays.toString(facies.codes()) : ""))
                .toList();
    }

    private Grid sideBySide(int variable, Shape whole) {
        List<Grid> ofImages =
                images.stream().map(image -> image.variables().get(variable)).toList();
        Grid grid = ofImages.get(0).blank(whole, images.get(0).first().geometry());
        for (int cell = 0; cell < whole.cells(); cell++) {
            Source source = source(whole, cell);
            if (source != null) {
                grid.setRaw(cell, ofImages.get(source.image).raw(source.cell));
            }
        }
        return grid;
    }

    /** The simulated variable of all members, which methods search and copy from. */
    public Grid grid() {
        return variables.get(0);
    }

    public Shape shape() {
        return grid().shape();
    }

    /** Every variable, laid out as {@link #grid} is. */
    public List<Grid> variables() {
        return variables;
    }

    /** The first member alone. Defaults that go by an image's size go by this one's, and so fit the grid. */
    public Grid first() {
        return first;
    }

    /** An image as it was given. */
    public GridData image(int index) {
        return images.get(index);
    }

    /** What a cell of {@link #grid} shows; null between and around the members. */
    public @Nullable Source source(int cell) {
        return source(shape(), cell);
    }

    private @Nullable Source source(Shape whole, int cell) {
        for (Member member : members) {
            Box box = member.box;
            if (box.contains(whole.x(cell), whole.y(cell), whole.z(cell))) {
                int from = member.cells.applyAsInt(
                        box.shape().index(whole.x(cell) - box.x(), whole.y(cell) - box.y(), whole.z(cell)));
                return from < 0 ? null : new Source(member.image, member.turn, from);
            }
        }
        return null;
    }
}
