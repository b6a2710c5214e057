package io.terrazzo.actor.feed;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Box;
import io.terrazzo.grid.Shape;
import io.terrazzo.http.SampleJob;
import io.terrazzo.io.core.Json;
import io.terrazzo.io.core.JsonObjects;
import io.terrazzo.method.Runs;
import io.terrazzo.pattern.QuantizedImage;
import io.terrazzo.simulate.Canvas;
import io.terrazzo.store.GridCodec;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveGridTest {
    private static final Shape SHAPE = new Shape(200, 150, 12);

    private final Canvas canvas = new Canvas(QuantizedImage.linear(SampleJob.SMALL.image()), Runs.site(SHAPE));
    private final LiveGrid live = new LiveGrid(0, canvas, null);
    private final byte[] seen = ((byte[]) canvas.grid().array()).clone();
    private LiveGrid.Cursor cursor = LiveGrid.Cursor.START;

    /** The stored grid hides a lost live patch from the stream's tests, so this one looks at live patches alone. */
    @ParameterizedTest
    @ValueSource(ints = {7, 500, 3 * ChangeLog.CAPACITY})
    void aWatcherAtAnyPaceEndsWithEveryCell(int writesBetweenLooks) {
        SplittableRandom random = new SplittableRandom(writesBetweenLooks);
        for (int write = 1; write <= 5 * ChangeLog.CAPACITY; write++) {
            Box box = new Box(random.nextInt(200), random.nextInt(150), random.nextInt(12), 5, 4, 2)
                    .intersect(SHAPE.box());
            byte[] cells = new byte[box.cells()];
            random.nextBytes(cells);
            box.scatter(cells, canvas.grid().array(), SHAPE);
            live.changed(random.nextInt(8), box);
            if (write % writesBetweenLooks == 0) {
                look();
            }
        }
        while (look() > 0) {
            assertThat(cursor.unsent()).hasSizeLessThan(2 * ChangeLog.MOST_A_FRAME);
        }
        assertThat(Arrays.mismatch(seen, (byte[]) canvas.grid().array())).isEqualTo(-1);
    }

    private int look() {
        LiveGrid.Frame frame = live.since(cursor);
        cursor = frame.next();
        assertThat(frame.patches().stream().mapToInt(patch -> patch.length).sum())
                .isLessThan(200 << 10);
        for (byte[] patch : frame.patches()) {
            int start = GridCodec.headerBytes(patch);
            Map<String, Object> header = Json.parse(Arrays.copyOfRange(patch, Integer.BYTES, start));
            double[] at = JsonObjects.numbers(header, "origin");
            Box.at((int) at[0], (int) at[1], (int) at[2], GridCodec.shape(header))
                    .scatter(Arrays.copyOfRange(patch, start, patch.length), seen, SHAPE);
        }
        return frame.patches().size();
    }
}
