package io.terrazzo.io.flow;

import io.terrazzo.grid.GridData;
import io.terrazzo.io.FormatWriter;
import io.terrazzo.io.core.CellOrder;
import io.terrazzo.io.text.TextOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** A MODFLOW 6 array for {@code OPEN/CLOSE}: the top layer first, rows from north to south, and no heading. */
public final class ModflowWriter extends FormatWriter {
    public ModflowWriter() {
        super("modflow", "mf6", "text/plain");
    }

    @Override
    public List<Part> parts(GridData data) {
        List<Part> parts = new ArrayList<>(super.parts(data));
        if (parts.stream().noneMatch(part -> part.suffix().equals("-IDOMAIN"))) {
            ActiveCells.of(data, "IDOMAIN").ifPresent(mask -> parts.add(new Part("-IDOMAIN", GridData.of(mask))));
        }
        return parts;
    }

    @Override
    public void write(GridData data, OutputStream out) throws IOException {
        TextOutput text = new TextOutput(out);
        text.rows(data.first(), CellOrder.MODFLOW, ActiveCells.filler(data.first()));
        text.flush();
    }
}
