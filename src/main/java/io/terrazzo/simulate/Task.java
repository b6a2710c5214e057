package io.terrazzo.simulate;

import io.terrazzo.grid.Box;
import io.terrazzo.input.Site;
import java.util.List;

/**
 * One region's share of a stage. It writes the canvas only inside its box, which lies within the grid and which no other
 * task of the stage reads or writes. It keeps all else that changes in local variables and forks its random streams as
 * it runs. So after {@link Canvas#checkpoint} is rolled back, running it again gives the same cells.
 *
 * @param region 0 to 3 in 2D and 0 to 7 in 3D; always 0 for a method without a partition
 */
public record Task(int region, Box box, Work work) {

    /** A stage of one task, which may write anywhere. */
    public static List<Task> wholeGrid(Site site, Work work) {
        return List.of(new Task(0, site.shape().box(), work));
    }

    @FunctionalInterface
    public interface Work {
        void run(Reporter reporter);
    }
}
