package io.terrazzo.io.text;

import io.terrazzo.io.core.Numbers;
import io.terrazzo.io.core.OpenFile;
import io.terrazzo.io.core.ReadOption;

/** Watches numbers that are read with decimal commas, in case every comma could as well mark thousands. */
public final class DecimalCommas {
    private final OpenFile input;
    private boolean certain;
    private String doubtful = "";
    private long doubtfulLine;

    public DecimalCommas(OpenFile input) {
        this.input = input;
        certain = input.option(ReadOption.DECIMAL).isPresent();
    }

    boolean certain() {
        return certain;
    }

    public void see(String word, long line) {
        if (word.indexOf(',') < 0) {
            return;
        }
        certain |= !Numbers.mayBeThousands(word);
        if (doubtful.isEmpty()) {
            doubtful = word;
            doubtfulLine = line;
        }
    }

    public void settle() {
        if (!doubtful.isEmpty() && !certain) {
            throw OpenFile.error(
                    doubtfulLine,
                    "the comma in " + OpenFile.quote(doubtful) + " could mark decimals or thousands. Give"
                            + " `read.decimal: comma` for decimals, or save the file without thousands marks.");
        }
        if (!doubtful.isEmpty() && input.option(ReadOption.DECIMAL).isEmpty()) {
            input.note("Commas were read as decimal marks, as in " + OpenFile.quote(doubtful) + ".");
        }
    }
}
