package io.terrazzo.io.raster;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.InputException;
import io.terrazzo.grid.Shape;
import io.terrazzo.io.core.CellOrder;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;

/** Where a GeoTIFF lies, and which way its rows and columns run (OGC GeoTIFF 1.1). */
record GeoKeys(Geometry geometry, CellOrder order) {
    private static final int MODEL_TYPE = 1024;
    private static final int RASTER_TYPE = 1025;
    private static final int GEOGRAPHIC_SYSTEM = 2048;
    private static final int PROJECTED_SYSTEM = 3072;
    private static final int PIXEL_IS_AREA = 1;
    private static final int PIXEL_IS_POINT = 2;
    private static final int USER_DEFINED = 32767;

    /** The key directory for an EPSG code. Codes from 4000 to 4999 are, with few exceptions, in degrees. */
    static int[] directory(int epsg) {
        if (epsg <= 0 || epsg >= USER_DEFINED) {
            return new int[] {1, 1, 0, 1, RASTER_TYPE, 0, 1, PIXEL_IS_AREA};
        }
        int model = epsg / 1000 == 4 ? 2 : 1;
        int system = model == 2 ? GEOGRAPHIC_SYSTEM : PROJECTED_SYSTEM;
        return new int[] {1, 1, 0, 3, MODEL_TYPE, 0, 1, model, RASTER_TYPE, 0, 1, PIXEL_IS_AREA, system, 0, 1, epsg};
    }

    /** Along z, and without GeoTIFF's tags, the grid lies as {@code otherwise} says. */
    static GeoKeys of(TiffPage page, Shape shape, Geometry otherwise) {
        double[] matrix = page.doubles(GeoTIFFTagSet.TAG_MODEL_TRANSFORMATION);
        double[] scale = page.doubles(GeoTIFFTagSet.TAG_MODEL_PIXEL_SCALE);
        double[] tie = page.doubles(GeoTIFFTagSet.TAG_MODEL_TIE_POINT);
        if (scale.length >= 2 && tie.length >= 6) {
            double x = tie[3] - tie[0] * scale[0];
            matrix = new double[] {scale[0], 0, 0, x, 0, -scale[1], 0, tie[4] + tie[1] * scale[1]};
        }
        if (matrix.length < 8) {
            return new GeoKeys(otherwise, orientation(page));
        }
        if (matrix[1] != 0 || matrix[4] != 0) {
            throw new InputException("The raster is rotated; warp it to north up (gdalwarp).");
        }
        double[] keys = page.doubles(GeoTIFFTagSet.TAG_GEO_KEY_DIRECTORY);
        double shift = key(keys, RASTER_TYPE) == PIXEL_IS_POINT ? 0.5 : 0;
        double dx = matrix[0];
        double dy = matrix[5];
        double x0 = matrix[3] - shift * dx + Math.min(0, dx * shape.nx());
        double y0 = matrix[7] - shift * dy + Math.min(0, dy * shape.ny());
        int epsg = key(keys, key(keys, PROJECTED_SYSTEM) != 0 ? PROJECTED_SYSTEM : GEOGRAPHIC_SYSTEM);
        // The top edge was rounded when it was computed; our own label has the corner itself.
        y0 = Math.abs(y0 - otherwise.y0()) < 1e-6 * Math.abs(dy) ? otherwise.y0() : y0;
        int system = epsg < USER_DEFINED ? epsg : 0;
        Geometry place = new Geometry(x0, y0, otherwise.z0(), Math.abs(dx), Math.abs(dy), otherwise.dz(), system);
        return new GeoKeys(place, order(dx < 0, dy < 0));
    }

    private static CellOrder orientation(TiffPage page) {
        int orientation = page.number(BaselineTIFFTagSet.TAG_ORIENTATION, 1);
        if (orientation < 1 || orientation > 4) {
            throw new InputException("The picture is stored on its side; save it upright.");
        }
        return order(orientation == 2 || orientation == 3, orientation < 3);
    }

    private static CellOrder order(boolean westward, boolean southward) {
        return CellOrder.parse((westward ? "-X" : "+X") + (southward ? "-Y" : "+Y"));
    }

    private static int key(double[] directory, int key) {
        for (int at = 4; at + 3 < directory.length; at += 4) {
            if (directory[at] == key && directory[at + 1] == 0) {
                return (int) directory[at + 3];
            }
        }
        return 0;
    }
}
