package io.terrazzo.method.mosaic;

import io.terrazzo.grid.Shape;

/**
 * Every tuning value of {@link Mosaic}, with how it was found. <i>Swept</i> values were varied by trial on the public images
 * of docs/methods/mosaic.md, against the figure named. <i>Set</i> ones were chosen by the reason given, and never swept.
 * Letters are those of {@link PatchCost}.
 */
record Tuning(
        Tiles tiles, Search search, Hard hard, Soft soft, Steer steer, Reuse reuse, Patches patches, Repair repair) {
    static final Tuning DEFAULT = new Tuning(
            new Tiles(
                    /* flat= */ 1
                            / 6.0, // of a map. Swept, as are the next three, until 1 block in 100 of a quarter image
                    // was a copy
                    /* wide= */ 0.45, // of a volume, along the axes that are not the narrow one
                    /* slab= */ 0.37, // across a slab
                    /* strip= */ 0.25, // across a strip
                    /* fewestCells= */ 12, // Set: fewer cells hold no pattern to speak of
                    /* mostChords= */ 12, // Set: cells so many chords apart are unrelated
                    /* data= */ 8, // independent hard data in a tile. Swept: novel windows at wells
                    /* overlap= */ new ByAxes(
                            0.25, 0.12)), // of a tile. Swept: novel windows; a wide one leaves fragments in 3D
            new Search(
                    /* blocks= */ new ByAxes(
                            10,
                            8), // along a tile. Swept: more find better patterns, and cost their square on each axis
                    /* repairBlocks= */ 6, // Swept: time; a repair matches only a thin rim
                    /* rounds= */ 8, // Set: steps halve, so a descent has settled by then
                    /* rejections= */ 500, // Set: finds a pattern that 1 in 100 origins show, 99 times in 100
                    /* tolerance= */ 0.01, // Set: a continuous datum within a fifth of a standard deviation
                    /* nearly= */ 0.1), // of the best misfit, within which a tile is drawn. Swept: variety against
            // seams
            new Hard(
                    /* lone= */ 0.15, // h of a lone datum, in patches: more than a poor seam. Swept, as are the next
                    // two: forced data
                    /* all= */ 2.2, // h of all data together, though none counts for less than 2 cells
                    /* ahead= */ 0.2), // f: a later patch can still meet data ahead
            new Soft(
                    /* doubt= */ 0.02, // Set: keeps probabilities from 0 and 1, so that none is infinitely strong
                    /* lone= */ 0.05, // patches for a unit of log odds in one cell. Swept, as is the next: the mean
                    // against soft data
                    /* all= */ 0.3, // the same for all cells together
                    /* trend= */ 0.15), // patches for a trend that is off by its standard deviation. Swept: the
            // sources' trend
            new Steer(
                    /* gain= */ new ByAxes(
                            0.008, 0.014), // g. Swept, as are the next five: proportion error against novel windows
                    /* stiffness= */ 0.3, // s: low, so that rich and poor patches still occur as in the image
                    /* asked= */ 3, // on g and s, where proportions are not the image's own
                    /* layered= */ 2, // on g, where each layer has its own
                    /* lateGain= */ 4, // g grows by this over the tiles left, since what the last ones leave stays
                    /* lateStiffness= */ 2, // s is at least this over their root, or a small deficit would call in a
                    // whole rare body
                    /* mostSurplus= */ 4), // the bound on a. Swept: a surplus that cannot be paid back must not
            // outweigh every seam
            new Reuse(
                    /* continuation= */ 0.1, // c. Swept, as is r: copied blocks against seams
                    /* across= */ 10, // Set: carrying on across a tile's narrow axis copies a block that is large every
                    // way
                    /* repetition= */ new ByAxes(
                            0.005, 0.08), // r: in 3D no pattern fits well, so it must be higher to matter
                    /* memory= */ 32), // the last tiles that count as used. Swept: time
            new Patches(
                    /* shrink= */ 0.6, // each size of repair over the one before. Swept, as are the next three: novel
                    // windows and time
                    /* fewestWindows= */ 3, // windows across the smallest
                    /* rim= */ 0.13, // of its length that is matched at each end
                    /* trials= */ 3, // patterns that are cut in on trial
                    /* largestStep= */ 0.7, // Set: a size with more of the last one's cells is not worth its own block
                    // means
                    /* mostErased= */ 0.05), // of a category that mending dead ends may erase. Set: a rare one must not
            // vanish
            new Repair(
                    /* deadEnd= */ 60, // novel windows: a broken channel changes a forecast. Swept, as are the rest:
                    // flaws left and time
                    /* atDatum= */ 2, // more for a novel window at a datum, where users look first
                    /* slight= */ 12, // novel windows that are still a speck or a kink, and are polished first
                    /* seamTries= */ 4, // patches for a seam
                    /* deadEndTries= */ 6, // patches for a dead end
                    /* polishes= */ 6, // rounds of polishing
                    /* sideways= */ 2)); // of which so many may only move a flaw

    /** A value for maps and sections, and one for volumes. */
    record ByAxes(double two, double three) {
        double in(Shape shape) {
            return shape.dimensions() == 3 ? three : two;
        }
    }

    record Tiles(
            double flat,
            double wide,
            double slab,
            double strip,
            int fewestCells,
            int mostChords,
            int data,
            ByAxes overlap) {}

    record Search(ByAxes blocks, int repairBlocks, int rounds, int rejections, double tolerance, double nearly) {}

    record Hard(double lone, double all, double ahead) {}

    record Soft(double doubt, double lone, double all, double trend) {}

    record Steer(
            ByAxes gain,
            double stiffness,
            double asked,
            double layered,
            double lateGain,
            double lateStiffness,
            double mostSurplus) {}

    record Reuse(double continuation, int across, ByAxes repetition, int memory) {}

    record Patches(double shrink, int fewestWindows, double rim, int trials, double largestStep, double mostErased) {}

    record Repair(int deadEnd, int atDatum, int slight, int seamTries, int deadEndTries, int polishes, int sideways) {}
}
