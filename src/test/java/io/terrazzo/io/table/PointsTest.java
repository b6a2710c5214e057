package io.terrazzo.io.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrazzo.grid.PointData;
import io.terrazzo.io.ReadOptions;
import io.terrazzo.io.Samples;
import io.terrazzo.io.convert.PointWriter;
import io.terrazzo.io.core.Numbers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

public class PointsTest {
    private static final List<String> TWO = List.of("1200.5 20 -3 -3 1", "40 50.25 -6 -6 0");

    private static PointData read(String text, String... options) {
        return (PointData) Samples.read(text, options);
    }

    /** Each sample as x, y, z, top and its first value. */
    private static List<String> rows(PointData points) {
        return points.samples().stream()
                .map(s -> Numbers.join(s.x(), s.y(), s.z(), s.top(), s.values()[0]))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x,y,z,value\n1200.5,20,-3,1\n40,50.25,-6,0",
                "\ufeffX, Y, Z, Value\r\n\r\n1200.5, 20, -3, 1\r\n,,,\r\n40, 50.25, -6, 0\r\n",
                "sep=;\nx;y;z;v\n1200,5;20;-3;1\n40;50,25;-6;0\n",
                "x;y;z;v;\n1.200,5;20;-3;1;\n40;50,25;-6;0;\n",
                "x,y,z,v\n\"1,200.5\",20,\u22123,TRUE\n40,50.25,-6,FALSE\n",
                "Wells with x and y in metres\nx y z code\n1200.5 20 -3 1\n40 50.25 -6 0\n",
                "# x y z code\n1200.5 20 -3 1\n# a remark\n40   50.25 -6 0\n",
                "Facies\tElev (m)\tNorthing\tEasting\n-\tm\tm\tm\n1\t-3\t20\t1200.5\n0\t-6\t50.25\t40\n",
                ",UTM_X,UTM_Y,Z,v\n0,1200.5,20,-3,1\n1,40,50.25,-6,0\n",
                "well,remark,x,y,z,v\n\"A, 1\",\"two\nlines\",1200.5,20,-3,1\n#2,,40,50.25,-6,0\n",
                "x,y,z,v,remark\n1200.5,20,-3,1,good\n40,50.25,-6,0,poor\n",
                "id,x,y,z,v,remark\n1,1200.5,20,-3,1,good\n2,40,50.25,-6,0,poor\n",
                "```csv\nwell,x,y,z,v\nA,1200.5,20,-3,1\nB,40,50.25,-6,0\nTotal,1240.5,70.25,-9,1\n```\n",
                "x,y,depth,v\n1200.5,20,3,1\n40,50.25,6,0\n",
                "A title\n4\nUTM X\nUTM Y\nZ\nProb(valley)\n 1200.5 20 -3 1\n 40 50.25 -6 0\n",
                "2\n4\nX\nY\nZ\nv\n1200.5 20\n-3 1 40 50.25\n-6 0\n",
                "2\n4\nX\nY\nZ\nv\n1200,5;20;-3;1\n40;50,25;-6;0\n",
                "title\n5\nwell\nXlocation\nYlocation\nElevation\nv\nA1 1200.5 20 -3 1\nA2 40 50.25 -6 0\n"
            })
    void tablesAreReadHoweverTheyWereSaved(String text) {
        assertThat(rows(read(text))).isEqualTo(TWO);
    }

    @Test
    void columnsAndCodesCanBeNamed() {
        assertThat(rows(read("1 -3 1200.5 20\n0 -6 40 50.25\n", "columns", "x=3,y=4,z=2")))
                .isEqualTo(TWO);
        String words = "Ost,Nord,Teufe,Kern,Gestein\n1200.5,20,3,7,Sand\n40,50.25,6,8,Ton\n";
        String columns = "x=ost,y=Nord,z=Teufe,value=Gestein";
        assertThat(rows(read(words, "columns", columns, "vertical", "depth", "codes", "sand=1,ton=0")))
                .isEqualTo(TWO);
    }

    @Test
    void columnsNamedForOneFileLeaveTheOthersAlone() {
        assertThat(rows(read("x,y,z,v\n1200.5,20,-3,1\n40,50.25,-6,0", "columns", "x=Ost,y=Nord")))
                .isEqualTo(TWO);
        assertThat(Samples.read("2 1 1\n3\nR\nG\nB\n1 2 3\n4 5 6\n", "columns", "x=1,y=2")
                        .names())
                .containsExactly("R", "G", "B");
        assertThatThrownBy(() -> read("x,y,v\n1,2,3\n", "columns", "z=Teufe")).hasMessageContaining("Teufe");
    }

    @Test
    void zMayBeAbsentAndValuesUnknown() {
        PointData points = read("well,x,y,a,b\nW1,1,2,,5\n\nW2,3,4,-999,6\n");
        assertThat(rows(points)).containsExactly("1 2 NaN NaN NaN", "3 4 NaN NaN NaN");
        assertThat(points.names()).containsExactly("a", "b");
        assertThat(points.samples()).extracting(s -> s.well() + ":" + s.line()).containsExactly("W1:2", "W2:4");
        assertThat(points.notes()).anyMatch(note -> note.contains("-999"));
    }

    @Test
    void sectionsAndCurvesDoWithoutSomeCoordinates() {
        assertThat(rows(read("x,z,facies\n1,2,3\n"))).containsExactly("1 NaN 2 2 3");
        PointData curve = read("depth;sand;shale\n2;0,25;0,75\n");
        assertThat(rows(curve)).containsExactly("NaN NaN -2 -2 0.25");
        assertThat(curve.notes()).anyMatch(note -> note.contains("`read.columns: x="));
    }

    @Test
    void intervalsAreElevationsOrDepths() {
        assertThat(rows(read("x,y,top,bottom,facies\n1,2,10,4,1\n"))).containsExactly("1 2 4 10 1");
        PointData depths = read("x,y,top,base,facies\n1,2,4,10,1\n");
        assertThat(rows(depths)).containsExactly("1 2 -10 -4 1");
        assertThat(depths.notes()).anyMatch(note -> note.contains("`read.vertical"));
        assertThat(rows(read("x,y,elevation,from,to,facies\n1,2,50,4,10,1\n"))).containsExactly("1 2 40 46 1");
        assertThat(rows(read("x,y,from,to,facies\n1,2,4,10,1\n", "vertical", "elevation")))
                .containsExactly("1 2 4 10 1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void pointsSurviveWriting(boolean csv) throws IOException {
        PointData points = read("well,x,y,top,bottom,v\n=cmd(),562000.25,6225400.125,10,4,0.1\nB,1,2,4,0,\n");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        PointWriter.write(points, csv, out);
        PointData back = (PointData) Samples.read(out.toByteArray(), ReadOptions.DEFAULT);
        assertThat(rows(back)).isEqualTo(rows(points));
        assertThat(back.samples().get(0).well()).isEqualTo(csv ? "'=cmd()" : "");
    }

    public static byte[] workbook(String... sheets) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            workbook.newWorksheet("About").value(0, 0, "Logged in 2024");
            for (String name : sheets) {
                Worksheet sheet = workbook.newWorksheet(name);
                sheet.value(0, 0, "Boreholes");
                String[] headings = {"Well", "Easting", "Northing", "Elev", "Facies", "Porosity"};
                double[][] rows = {{7, 1200.5, 20, -3, 1, 0.2}, {8, 40, 50.25, -6, 0}};
                for (int column = 0; column < headings.length; column++) {
                    sheet.value(2, column + 1, headings[column]);
                    sheet.value(3, column + 1, rows[0][column]);
                    sheet.value(5, column + 1, column < rows[1].length ? rows[1][column] : null);
                }
            }
        }
        return out.toByteArray();
    }

    @Test
    void aWorkbookIsSearchedForItsTable() throws IOException {
        PointData points = (PointData) Samples.read(workbook("Wells"), ReadOptions.DEFAULT);
        assertThat(rows(points)).isEqualTo(TWO);
        assertThat(points.samples().get(1).values()[1]).isNaN();
        assertThat(points.samples().get(1).line()).isEqualTo(6);
        byte[] two = workbook("North", "South");
        assertThatThrownBy(() -> Samples.read(two, ReadOptions.DEFAULT)).hasMessageContaining("`read.sheet");
        assertThat(rows((PointData) Samples.read(two, Samples.options("sheet", "south"))))
                .isEqualTo(TWO);
    }
}
