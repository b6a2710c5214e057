package io.terrazzo.packaged;

import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.io.core.Json;
import io.terrazzo.job.Version;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("external")
class InstallIT {
    @TempDir
    private Path folder;

    @Test
    void theArchiveRunsThroughALinkFromAPathWithSpaces() throws IOException, InterruptedException {
        String printed = Shell.run(folder, """
                mkdir 'my tools' bin work
                tar -xzf "$PROJECT/target/terrazzo-VERSION.tar.gz" -C 'my tools'
                test -f 'my tools/terrazzo-VERSION/terrazzo.cmd' -a -f 'my tools/terrazzo-VERSION/conf/terrazzo.conf'
                ln -s '../my tools/terrazzo-VERSION/terrazzo' bin/terrazzo
                export XDG_CACHE_HOME="$PWD/my cache"
                cd work
                ../bin/terrazzo generate channels --size 48x48 --out a.npy >/dev/null & first=$!
                ../bin/terrazzo generate channels --size 48x48 --out b.npy >/dev/null
                wait $first
                test -s "$XDG_CACHE_HOME"/terrazzo/*.jsa
                JAVA_OPTS='-Xshare:on -XX:+UseParallelGC' ../bin/terrazzo simulate --image a.npy --out run --json
                status=0; ../bin/terrazzo simulate --image a.npy --out run || status=$?
                test $status = 2
                """.replace("VERSION", Version.NUMBER));
        assertThat(Json.parse(printed)).containsKey("sha256");
    }

    @Test
    void thePythonPackageInstallsAndPassesItsTests() throws IOException, InterruptedException {
        assertThat(Shell.run(folder, """
                        cp -r "$PROJECT/src/main/python" source
                        python3 -m pip install -q --no-index --no-build-isolation --no-deps --target site ./source
                        test -f site/terrazzo/py.typed
                        export PYTHONPATH=site TERRAZZO="$PROJECT/terrazzo"
                        python3 -m pytest -q -p no:cacheprovider "$PROJECT/src/test/python/test_simulate.py"
                        """)).contains(" passed");
    }
}
