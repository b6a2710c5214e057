package io.terrazzo.io;

/** Watches numbers that are read with decimal commas, in case every comma could as well mark thousands. */
final class DecimalCommas {
    private final Input input;
    private boolean certain;
    private String doubtful = "";
    private long doubtfulLine;

    DecimalCommas(Input input) {
        this.input = input;
        certain = input.option(ReadOption.DECIMAL).isPresent();
    }

    boolean certain() {
        return certain;
    }

    void see(String word, long line) {
        if (word.indexOf(',') < 0) {
            return;
        }
        certain |= !Numbers.mayBeThousands(word);
        if (doubtful.isEmpty()) {
            doubtful = word;
            doubtfulLine = line;
        }
    }

    void settle() {
        if (!doubtful.isEmpty() && !certain) {
            throw Input.error(
                    doubtfulLine,
                    "the comma in " + Input.quote(doubtful) + " could mark decimals or thousands. Give"
                            + " --decimal comma for decimals, or save the file without thousands marks.");
        }
        if (!doubtful.isEmpty() && input.option(ReadOption.DECIMAL).isEmpty()) {
            input.note("Commas were read as decimal marks, as in " + Input.quote(doubtful) + ".");
        }
    }
}
