package io.terrazzo.io.core;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Turns the numbers that stand for no data into NaN, and says that it did. */
public final class NoData {
    /** What SGeMS, GSLIB, geone, well logs and raster tools write; all are at most -999. */
    private static final float[] USUAL = {
        -999, -999.25f, -9999, -99999, -999999, -997799, -9966699, -9999999, -99999999, -999999999
    };

    /** GSLIB's trimming limit, past which lie the markers of Surfer and GDAL too. */
    private static final float HUGE = 1e21f;

    private static final int MOST_REPORTED = 8;

    private final OpenFile input;
    private final boolean guessing;
    private final float[] markers;
    private final Map<Float, long[]> counts = new TreeMap<>();

    /** The usual markers apply only if neither the file nor the user declares any. */
    public NoData(OpenFile input, float... declared) {
        Optional<float[]> given = input.option(ReadOption.NO_DATA);
        this.input = input;
        guessing = given.isEmpty() && declared.length == 0;
        float[] chosen = guessing ? USUAL : given.orElse(new float[0]);
        markers = new float[chosen.length + declared.length];
        System.arraycopy(chosen, 0, markers, 0, chosen.length);
        System.arraycopy(declared, 0, markers, chosen.length, declared.length);
    }

    public boolean marks(float value) {
        if (guessing && value > -999 && value < HUGE) {
            return false;
        }
        boolean marked = guessing ? Math.abs(value) >= HUGE : Float.isInfinite(value);
        for (float marker : markers) {
            marked |= value == marker;
        }
        return marked;
    }

    public float clear(float value) {
        if (!marks(value)) {
            return value;
        }
        Float key = counts.size() < MOST_REPORTED || counts.containsKey(value) ? value : Float.POSITIVE_INFINITY;
        counts.computeIfAbsent(key, unused -> new long[1])[0]++;
        return Float.NaN;
    }

    void clear(float[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = clear(values[i]);
        }
    }

    public void report(String variable, String noun) {
        for (Map.Entry<Float, long[]> marker : counts.entrySet()) {
            String value = marker.getKey().isInfinite() ? "A huge value" : Numbers.text(marker.getKey());
            input.note(value + " was taken for no data in " + Numbers.count(marker.getValue()[0], noun) + " of "
                    + OpenFile.quote(variable) + (guessing ? "; `read.noData: none` keeps it as a number." : "."));
        }
    }
}
