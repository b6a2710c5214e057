package io.terrazzo.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints through its command line's writers, which flush at each {@code println}. */
abstract class Subcommand {
    @Spec
    private CommandSpec spec;

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Prints a result that ends its own lines. */
    final void print(String text) {
        out().print(text);
        out().flush();
    }

    final boolean wasGiven(String option) {
        return spec.commandLine().getParseResult().hasMatchedOption(option);
    }
}
