package io.terrazzo.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.terrazzo.grid.Grid;
import io.terrazzo.grid.InputException;
import io.terrazzo.io.raster.Pictures;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadFilesTest {
    private static final Grid MAP = Samples.counting(Samples.MAP, Samples.PLACE);

    /** In the files, ~ ends a line; in the messages, & parts what must be said. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ~                                              | empty
            3 2 1~1~v~1~2~3~4~                             | line 7&found 4 values&needs 6
            3 2 1~1~v~                                     | found 0 values&needs 6
            3 1 1~1~v~1~2~3~4~5~                           | line 7&found 5 values&needs 3
            3 1 1~2~a~b~1 2~3 4~5~                         | line 7&found 5 values&needs 6
            3 1 1~1~v~1~~2x~3~                             | line 6&2x&1 of 3
            3 1 1~1~v~sand~1~1~                            | line 4&sand
            2 1 1~1~v~1,234~5,678~                         | line 4&1,234&`read.decimal
            A title~1~v~1~2~3~4~                           | 4 rows&`read.size
            0 2 1~1~v~1~                                   | 0x2x1
            100000 100000 100000~1~v~1~                    | too large
            40000 40000 1~1~v~1~                           | too large
            2 1 1 0 1 1 0 0 0~1~v~1~2~                     | spacing
            1 2 3~4 5 6~                                   | `read.size&`read.columns
            a,b,c~1,2,3~                                   | `read.columns
            x,y,v~                                         | no rows
            x,y~1,2~                                       | no column of values
            x,y,v~1,2,3~1,2~                               | line 3&found 2 values&3 columns
            x,y,v~1,2,3~1,5,2,3~                           | line 3&found 4 values&3 columns
            x,y,v~1,2,3~#DIV/0!,2,3~                       | line 3&#DIV/0!
            x,y,v~1,2,3~1,two,3~                           | line 3&two
            x,y,v~1,2,3~4,5,l~                             | line 3&not a number
            x,y,v~1,2,3~1,,3~                              | line 3&coordinate is missing
            x,y,v~1,2,3~1,2,"3~                            | line 3&quotation mark
            x,y,facies~1,2,sand~                           | line 2&sand&`read.codes
            x;y;v~1,234;2;3~                               | line 2&`read.decimal
            x,y,X,v~1,2,3,4~                               | `read.columns: x=
            x,y,top,bottom,v~1,2,3,4,1~1,2,4,3,1~          | `read.vertical
            t~3~x~y~v~1 2 3~1 2~4 5 6~1 1 1 1~             | line 7&found 2 values
            ncols 2~nrows 1~xllcorner 0~yllcorner 0~1 2~   | cellsize
            PORO~6*0.2 /~                                  | `read.size
            DIMENS~3 2 1 /~PORO~5*0.2 /~                   | line 4&5 values&needs 6
            DIMENS~3 2 1 /~PORO~9999999999*0.2 /~          | 9999999999 values
            DIMENS~3 2 1 /~PORO~6*0.2~                     | closing
            DIMENS~3 2 1 /~INCLUDE~other.inc /~            | line 3&INCLUDE
            """)
    void theMessageNamesTheCauseAndTheRemedy(String file, String message) {
        assertThatThrownBy(() -> Samples.read(file.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("sample: ")
                .hasMessageContainingAll(message.split("&", -1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"npy", "gslib", "png", "geotiff", "vti", "grdecl", "asc"})
    void aFileThatIsCutShortOrPastTheLimitIsRefused(String format) {
        byte[] whole = Samples.bytes(format, MAP);
        byte[] cut = Arrays.copyOf(whole, whole.length - (format.matches("png|vti") ? 70 : 10));
        assertThatThrownBy(() -> Samples.grid(cut))
                .isInstanceOf(InputException.class)
                .hasMessageMatching(".*(short|damaged).*");
        assertThatThrownBy(() -> Samples.read(whole, ReadOptions.DEFAULT.withMostCells(19)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("limit is 19");
    }

    @Test
    void pickledArraysAreNotOpened() {
        String objects = new String(Samples.bytes("npy", MAP), ISO_8859_1).replace("|u1", "|O8");
        assertThatThrownBy(() -> Samples.grid(objects.getBytes(ISO_8859_1))).hasMessageContaining("astype");
    }

    @Test
    void xmlEntitiesAreNotExpanded() {
        String vti = Samples.text("vti", MAP)
                .replace("<VTKFile", "<!DOCTYPE v [<!ENTITY e \"text\">]>\n<VTKFile")
                .replace("Name=\"count\"", "Name=\"&e;\"");
        assertThatThrownBy(() -> Samples.read(vti))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("XML");
    }

    @Test
    void slicesOfAVolumeAreNotTakenForAMap() {
        byte[] picture = Pictures.png(Samples.counting(Samples.VOLUME, Samples.PLACE));
        assertThatThrownBy(() -> Samples.grid(picture)).hasMessageContaining("three slices");
    }

    @ParameterizedTest
    @CsvSource({"size,big", "noData,x", "columns,w=1", "codes,sand", "vertical,up", "encoding,nope", "colour,red"})
    void aWrongOptionIsBlamed(String key, String value) {
        assertThatThrownBy(() -> ReadOptions.DEFAULT.with(key, value))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(key);
    }
}
