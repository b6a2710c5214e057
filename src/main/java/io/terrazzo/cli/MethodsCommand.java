package io.terrazzo.cli;

import io.terrazzo.job.MethodCatalog;
import io.terrazzo.job.Methods;
import io.terrazzo.simulate.MethodInfo;
import io.terrazzo.simulate.Parameter;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.TextTable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "methods", description = "List the methods, the data that each can use, and their parameters.")
final class MethodsCommand extends Subcommand implements Runnable {

    @Parameters(arity = "0..1", paramLabel = "METHOD", description = "Show this method alone.")
    private @Nullable String name;

    @Option(names = "--json", description = "Print all methods as JSON.")
    private boolean json;

    @Override
    public void run() {
        if (json) {
            out().println(MethodCatalog.toJson());
        } else {
            (name == null ? Methods.all() : List.of(Methods.named(name)))
                    .forEach(method -> out().println(describe(method.info())));
        }
    }

    private static String describe(MethodInfo method) {
        TextTable table = TextTable.forColumns(
                Help.defaultColorScheme(Help.Ansi.OFF),
                new Column(24, 0, Column.Overflow.SPAN),
                new Column(76, 0, Column.Overflow.WRAP));
        table.indentWrappedLines = 0;
        table.addRowValues(
                method.name() + (method.name().equals(Methods.DEFAULT) ? " (default)" : ""), method.summary());
        table.addRowValues("", "Images: " + listed(method.types()) + ". Data: " + listed(method.inputs()) + ".");
        for (Parameter<?> parameter : method.parameters()) {
            table.addRowValues("  " + parameter.name(), parameter.help() + " Takes " + parameter.accepts() + ".");
        }
        return table.toString();
    }

    private static String listed(List<?> items) {
        return items.isEmpty() ? "none" : items.stream().map(Object::toString).collect(Collectors.joining(", "));
    }
}
