package io.terrazzo.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.job.output.RunRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real processes that are stopped while a program works through their realizations. */
@Tag("external")
class InterruptedRunIT {
    /** The program notes each call, and hangs on its third until it is told to go on. */
    private static final String SETUP = """
            terrazzo generate channels --size 40x32 --seed 1 --out image.npy
            printf 'x,y,value\\n3,4,1\\n' > wells.csv
            cat > step.sh <<'END'
            if [ "$(cat calls | wc -l)" = 2 ] && [ ! -e go ]; then echo $$ > pid; mv pid hanging; exec sleep 600; fi
            echo "$1" >> calls
            END
            job=(simulate --image image.npy --hard wells.csv -n 6 --seed 1 --sources --format npy,grdecl
              --property PORO:0=0.1,1=0.3)
            terrazzo "${job[@]}" --out whole
            job+=(--out run --exec 'sh step.sh {index}')
            stop_midway() {
              terrazzo "${job[@]}" & pid=$!
              until [ -e hanging ]; do kill -0 $pid; sleep 0.2; done
              kill "$1" $pid
              wait $pid || touch go
            }
            """;

    @TempDir
    private Path folder;

    private void assertCarriedOn() throws IOException, InterruptedException {
        Shell.run(folder, "diff -r -x run.json -x '*.log' whole run");
        assertThat(Files.readAllLines(folder.resolve("calls"))).containsExactlyInAnyOrder("0", "1", "2", "3", "4", "5");
        List<Map<String, Object>> entries =
                RunRecord.read(folder.resolve("run/run.json")).realizations();
        assertThat(entries).hasSize(6).allSatisfy(entry -> assertThat(entry).containsKeys("exec", "forced"));
    }

    @Test
    void aKilledRunCarriesOn() throws IOException, InterruptedException {
        Shell.run(folder, SETUP + """
                stop_midway -KILL
                kill "$(cat hanging)"
                terrazzo "${job[@]}" --resume
                """);
        assertCarriedOn();
    }

    @Test
    void aStoppedRunEndsItsProgramAndRejoinsItsJobOnTheServer() throws IOException, InterruptedException {
        Shell.run(folder, SETUP + """
                token=$(terrazzo user add ada --data data)
                terrazzo serve --port 0 --data data > served & server=$!
                trap 'kill $server; wait $server || true' EXIT
                until url=$(grep -om1 'http://[0-9.:]*' served); do kill -0 $server; sleep 0.2; done
                job+=(--server "$url" --token "$token")
                stop_midway -TERM
                if kill -0 "$(cat hanging)"; then exit 1; fi
                grep serverJob run/run.json > before
                # One realization is lost, so that the server is needed however far the download had come.
                rm -f run/realization-0005.npy
                sed -i '/^5$/d' calls
                terrazzo "${job[@]}" --resume
                grep serverJob run/run.json | cmp before
                """);
        assertCarriedOn();
    }
}
