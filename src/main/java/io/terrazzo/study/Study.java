package io.terrazzo.study;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Repeats the comparisons of the papers behind the methods on one image, and sets the published figures beside them. */
public final class Study {
    /** The comparisons, in the order in which they run. */
    public static final List<String> PARTS = List.of("rpafsim", "conditioning", "filtersim", "ccsim", "defaults");

    private static final int MOST_REALIZATIONS = 10_000;

    /**
     * What to run.
     *
     * @param realizations of each method; the quick comparisons of RPAFSIM make more
     * @param template the side of RPAFSIM's template, or null for the elbow of the mean variance as in its paper
     * @param parts some of {@link #PARTS}
     */
    public record Settings(
            int realizations, long seed, @Nullable Integer template, List<String> parts) {
        public Settings {
            if (realizations < 2 || realizations > MOST_REALIZATIONS) {
                throw new InputException("-n is " + realizations + "; give from 2 to " + MOST_REALIZATIONS + ".");
            }
            if (template != null && template < 3) {
                throw new InputException("--template is " + template + "; give at least 3.");
            }
            for (String part : parts) {
                if (!PARTS.contains(part)) {
                    throw new InputException(
                            "--only has no part '" + part + "'; choose from " + String.join(", ", PARTS) + ".");
                }
            }
        }
    }

    private final Page page = new Page();

    /** Everything runs on one thread, parallel streams too, so that its CPU time is the whole cost. */
    public static Study run(Grid image, Settings settings, Consumer<String> progress) {
        ForkJoinPool thread = new ForkJoinPool(1);
        try {
            return CompletableFuture.supplyAsync(() -> new Study(image, settings, progress), thread)
                    .join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            thread.shutdown();
        }
    }

    private Study(Grid image, Settings settings, Consumer<String> progress) {
        TrialRunner runner = new TrialRunner(image, settings, progress);
        page.paragraph("A " + image.type() + " image of " + image.shape() + " cells, seed " + settings.seed()
                + ". Times are CPU seconds on one thread: Java "
                + Runtime.version().feature() + ", " + System.getProperty("os.arch") + ".");
        for (String part : PARTS.stream().filter(settings.parts()::contains).toList()) {
            switch (part) {
                case "rpafsim" -> new RpafsimPaper(runner, page).write();
                case "conditioning" -> new RpafsimConditioning(runner, page).write();
                case "filtersim" -> new ModifiedFiltersimPapers(runner, page).write();
                case "ccsim" -> new MsCcsimPaper(runner, page).write();
                default -> new AllMethods(runner, page).write();
            }
        }
        runner.refusals().forEach(page::paragraph);
    }

    public String text() {
        return page.text();
    }

    /** As docs/papers.md holds it. */
    public String markdown() {
        return page.markdown();
    }
}
