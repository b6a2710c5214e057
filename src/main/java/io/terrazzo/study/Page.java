package io.terrazzo.study;

import io.terrazzo.analysis.report.Table;
import java.util.ArrayList;
import java.util.List;

/** Headings, paragraphs and tables, kept both for a terminal and as Markdown. */
final class Page {
    private static final String LINE = "(.{1,110})(?: |$)";

    private final List<String> text = new ArrayList<>();
    private final List<String> markdown = new ArrayList<>();

    void heading(String title) {
        text.add(title + "\n" + "=".repeat(title.length()) + "\n");
        markdown.add("### " + title + "\n");
    }

    void paragraph(String words) {
        String wrapped = words.replaceAll(LINE, "$1\n");
        text.add(wrapped);
        markdown.add(wrapped);
    }

    void table(Table table) {
        text.add(table.text());
        markdown.add(table.markdown());
    }

    String text() {
        return String.join("\n", text);
    }

    String markdown() {
        return String.join("\n", markdown);
    }
}
