package io.terrazzo.io;

import static io.terrazzo.io.Samples.grid;
import static io.terrazzo.io.Samples.read;
import static io.terrazzo.io.Samples.values;
import static java.lang.Float.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import io.terrazzo.grid.Geometry;
import io.terrazzo.grid.Grid;
import io.terrazzo.grid.GridData;
import io.terrazzo.grid.Shape;
import io.terrazzo.grid.ValueType;
import io.terrazzo.io.convert.Inspection;
import io.terrazzo.io.core.Numbers;
import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextGridsTest {
    private static final String SIX = "1\n2\n3\n4\n5\n6\n";
    private static final float[] ONE_TO_SIX = {1, 2, 3, 4, 5, 6};

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3 2 1\n1\nmy facies\n",
                "3 2\n1\nv\n",
                "3\t2\t1\r\n1\r\nv\r\n",
                "3 2 1\r1\rv\r",
                "3,2,1\n1,,\nv,,\n",
                "\n3 2 1\n\n1\n\nv\n\n",
                "3 2 1\n1\n2024\n",
                "3 2 1\n1\n3D facies\n",
                "3 2 1 # nx ny nz\n1\nv\n",
                "Exported on Monday\n3 2 1\n1\nv\n",
                "grid (3x2x1)\n1\nv\n",
                "TI 3 X 2\n1\nv\n",
                "cells of 50x50 m, 3x2\n1\nv\n",
                "model nx=3, ny=2, nz=1\n1\nv\n",
                "title\n1 3 2 1\nv\n",
                "FACIES\n1 3 2 1\nfacies\n",
                "title\nGRID\n3 2\n0 0\n1 1\n1\nv\n",
                "3 facies\n#,NX,3,,\n# NY 2,,\nv,,\n",
                "# nx 3\n# ny 2\nv\n"
            })
    void headingsStateTheSize(String heading) {
        Grid grid = grid(heading + SIX);
        assertThat(grid.shape()).isEqualTo(new Shape(3, 2, 1));
        assertThat(values(grid)).isEqualTo(ONE_TO_SIX);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "3 2 1 10 20 2 100 200 -50\n1\nv\n",
                "title\ngrid\n3 2 1\n100 200 -50\n10 20 2\n1\nv\n",
                "SISIM realizations\n1 3 2 1 105 210 -49 10 20 2 1\nv\n",
                "# NX 3\n# NY 2\n# NZ 1\n# SX 10\n# SY 20\n# SZ 2\n# OX 100\n# OY 200\n# OZ -50\n#\nv\n"
            })
    void everyDialectPutsTheOriginAtTheCorner(String heading) {
        assertThat(grid(heading + SIX).geometry()).isEqualTo(new Geometry(100, 200, -50, 10, 20, 2, 0));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 2 3 4 5 6",
                "1 2\n\n3\n4\t5   6\n\n",
                "1,2,3\n4,5,6\n",
                "1,2\n3,4\n5,6\n",
                "1;2;3;\n4;5;6;\n",
                "1,0;2,0;3,0\n4,0;5,0;6,0\n",
                "1,0\n2,0\n3,0\n4,0\n5,0\n6,0\n",
                "\"1\"\n\"2\"\n3\n4\n# a remark\n5\n6\n\u001a",
                "1.000000 2.0000000e+000 3.0D+00 +4. 50d-1 .6E1"
            })
    void valuesAreCountedHoweverTheyAreSplit(String body) {
        Grid grid = grid("3 2 1\n1\nv\n" + body);
        assertThat(values(grid)).isEqualTo(ONE_TO_SIX);
        assertThat(grid.type()).isEqualTo(ValueType.CATEGORICAL);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void anyEncodingGivesTheSameGrid(String encoding) {
        String text = "3 2 1\r\n1\r\nporosité\r\n" + SIX;
        for (String mark :
                new String[] {encoding.startsWith("UTF") ? "\ufeff" : "", encoding.contains("32") ? "\ufeff" : ""}) {
            Grid grid = grid((mark + text).getBytes(Charset.forName(encoding)));
            assertThat(grid.name()).isEqualTo("porosité");
            assertThat(values(grid)).isEqualTo(ONE_TO_SIX);
        }
    }

    @Test
    void aCodePageCanBeNamed() {
        byte[] file = ("3 2 1\n1\nфация\n" + SIX).getBytes(Charset.forName("windows-1251"));
        assertThat(grid(file, "encoding", "cp1251").name()).isEqualTo("фация");
        assertThat(read(file, ReadOptions.DEFAULT).notes())
                .singleElement()
                .asString()
                .contains("`read.encoding");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"NaN", "nan", "NA", "-999", "-997799", "-9966699", "-9999999.0", "-999999999", "1e21", "1.0E+21"
            })
    void noDataBecomesUnknown(String marker) {
        GridData data = (GridData) read("3 1 1\n1\nv\n" + marker + "\n1\n" + marker);
        assertThat(values(data.first())).isEqualTo(new float[] {NaN, 1, NaN});
        assertThat(Inspection.of(data).toMap()).containsEntry("missing", 2);
        assertThat(data.notes()).hasSize(Numbers.isNumber(marker) ? 1 : 0);
    }

    @Test
    void theUserSaysWhatNoDataIs() {
        String text = "3 1 1\n1\nv\n-999\n-1\n2\n";
        assertThat(values(grid(text, "noData", "none"))).isEqualTo(new float[] {-999, -1, 2});
        assertThat(values(grid(text, "noData", "-1,2"))).isEqualTo(new float[] {-999, NaN, NaN});
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ";", "\t"})
    void anEmptyFieldIsUnknown(String separator) {
        GridData data = (GridData) read("3 1 1\n2\na\nb\n" + "1|\n|4\n5|6\n".replace("|", separator));
        assertThat(values(data.first())).isEqualTo(new float[] {1, NaN, 5});
        assertThat(values(data.variables().get(1))).isEqualTo(new float[] {NaN, 4, 6});
    }

    @Test
    void realizationsOfOneFileBecomeVariables() {
        GridData data = (GridData) read("SGSIM\n1 3 1 1 .5 .5 .5 1 1 1 2\nv\n" + SIX);
        assertThat(data.names()).containsExactly("v_1", "v_2");
        assertThat(values(data.variables().get(1))).containsExactly(4, 5, 6);
    }

    @Test
    void geoneSortsCellsAsItsKeySays() {
        String heading = "# NX 3\n# NY 2\n# NZ 1\n# SORTING %\nv\n";
        assertThat(values(grid(heading.replace("%", "+X-Y+Z") + SIX))).containsExactly(4, 5, 6, 1, 2, 3);
        assertThat(values(grid(heading.replace("%", "+Y-X") + SIX))).containsExactly(5, 3, 1, 6, 4, 2);
    }

    @Test
    void aGivenSizeServesOnlyFilesThatNeedIt() {
        assertThat(grid("no size here\n1\nv\n" + SIX, "size", "2x3").shape()).isEqualTo(new Shape(2, 3, 1));
        assertThat(grid("2024 12 31\n1\nv\n" + SIX, "size", "2x3").shape()).isEqualTo(new Shape(2, 3, 1));
        assertThat(grid("3 2 1\n1\nv\n" + SIX, "size", "9x9").shape()).isEqualTo(new Shape(3, 2, 1));
        assertThat(values(grid(SIX, "size", "3x2"))).isEqualTo(ONE_TO_SIX);
    }

    @Test
    void aGridMayListItsCoordinates() {
        Grid grid = grid("2 2 1\n3\nx\ny\nv\n15 25 4\n5 25 3\n5 5 1\n15 5 2\n");
        assertThat(values(grid)).containsExactly(1, 2, 3, 4);
        assertThat(grid.geometry()).isEqualTo(new Geometry(0, -5, 0, 10, 20, 1, 0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"xllcorner 100\nyllcorner 200\n", "XLLCENTER 105\nYLLCENTER 205,0\n"})
    void esriBeginsWithTheTopRow(String corner) {
        Grid grid = grid("ncols 3\nNROWS 2\n" + corner + "cellsize 10\nNODATA_value -1\n1 2 3\n4 -1 -999\n");
        assertThat(values(grid)).isEqualTo(new float[] {4, NaN, -999, 1, 2, 3});
        assertThat(grid.geometry()).isEqualTo(new Geometry(100, 200, 0, 10, 10, 1, 0));
    }

    @Test
    void modflowBeginsWithTheTopLayerAndItsNorthernRow() {
        assertThat(Samples.text("modflow", Samples.counting(new Shape(3, 2, 2), Geometry.UNIT)))
                .isEqualTo("110 111 112\n100 101 102\n10 11 12\n0 1 2\n");
    }

    @Test
    void aFileLongerThanAnyBufferIsReadWhole() {
        Grid big = Samples.counting(new Shape(211, 97, 3), Geometry.UNIT);
        String text = Samples.text("gslib", big);
        Samples.assertSameCells(grid(text.replace("\n", "\r\n")), big);
        int body = text.indexOf("count\n") + 6;
        Samples.assertSameCells(
                grid(text.substring(0, body) + text.substring(body).replace('\n', ' ')), big);
    }
}
