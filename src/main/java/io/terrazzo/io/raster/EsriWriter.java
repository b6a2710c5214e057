package io.terrazzo.io.raster;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.InputException;
import io.terrazzo.io.FormatWriter;
import io.terrazzo.io.core.CellOrder;
import io.terrazzo.io.core.Numbers;
import io.terrazzo.io.text.TextOutput;
import java.io.IOException;
import java.io.OutputStream;

/** An Esri ASCII raster. Oblong cells get the keys {@code dx} and {@code dy}, which GDAL reads. */
public final class EsriWriter extends FormatWriter {
    private static final float NO_DATA = -9999;

    public EsriWriter() {
        super("asc", "asc", "text/plain", Holds.GEOMETRY);
    }

    @Override
    public void check(Grid grid) {
        if (grid.shape().nz() > 1) {
            throw InputException.in(
                    "format", "Esri ASCII holds one layer, and this grid is " + grid.shape() + "; use tif or vti.");
        }
    }

    @Override
    public void write(GridData data, OutputStream out) throws IOException {
        Grid grid = data.first();
        check(grid);
        Geometry g = grid.geometry();
        String noData = Numbers.text(unusedMarker(grid));
        TextOutput text = new TextOutput(out);
        text.line("ncols " + grid.shape().nx());
        text.line("nrows " + grid.shape().ny());
        text.line("xllcorner " + Numbers.text(g.x0()));
        text.line("yllcorner " + Numbers.text(g.y0()));
        if (g.dx() == g.dy()) {
            text.line("cellsize " + Numbers.text(g.dx()));
        } else {
            text.line("dx " + Numbers.text(g.dx()));
            text.line("dy " + Numbers.text(g.dy()));
        }
        text.line("NODATA_value " + noData);
        text.rows(grid, CellOrder.RASTER, noData);
        text.flush();
    }

    private static float unusedMarker(Grid grid) {
        for (int cell = 0; cell < grid.shape().cells(); cell++) {
            if (grid.value(cell) == NO_DATA) {
                return -Float.MAX_VALUE;
            }
        }
        return NO_DATA;
    }
}
