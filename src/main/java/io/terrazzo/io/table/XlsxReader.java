package io.terrazzo.io.table;

import io.terrazzo.grid.Dataset;
import io.terrazzo.grid.InputException;
import io.terrazzo.io.core.FormatReader;
import io.terrazzo.io.core.OpenFile;
import io.terrazzo.io.core.ReadOption;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;

/** Points in an Excel workbook. In messages, a line is a row of the sheet. */
public final class XlsxReader implements FormatReader {
    private static final long MOST_UNPACKED_BYTES = 1L << 28;

    @Override
    public boolean recognizes(OpenFile input) {
        return input.startsWith("PK\3\4");
    }

    @Override
    public Dataset read(OpenFile input) {
        return OpenFile.library("xlsx", () -> {
            checkArchive(input);
            try (ReadableWorkbook workbook = new ReadableWorkbook(input.path.toFile())) {
                List<Sheet> sheets = workbook.getSheets().toList();
                return table(input, sheets, Columns::hasMap)
                        .or(() -> table(input, sheets, Columns::hasVertical))
                        .orElseThrow(() -> noTable(input, sheets))
                        .points();
            }
        });
    }

    /** Counts what the archive really unpacks to, since its directory may understate that. */
    private static void checkArchive(OpenFile input) throws IOException {
        try (ZipFile zip = new ZipFile(input.path.toFile())) {
            if (zip.stream().noneMatch(entry -> entry.getName().endsWith("workbook.xml"))) {
                throw new InputException("This archive is not an .xlsx workbook. Unpack it and name one of its files,"
                        + " or save the table as .xlsx or CSV.");
            }
            long most = Math.min(MOST_UNPACKED_BYTES, Runtime.getRuntime().maxMemory() / 8);
            long left = most;
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    left -= in.skip(left);
                }
                if (left == 0) {
                    throw new InputException("The workbook is too large: it unpacks to more than " + (most >> 20)
                            + " MB. Save the points as CSV.");
                }
            }
        }
    }

    private static Optional<PointTable> table(OpenFile input, List<Sheet> sheets, Predicate<Columns> placed) {
        Map<String, PointTable> tables = new LinkedHashMap<>();
        for (Sheet sheet : sheets) {
            if (input.option(ReadOption.SHEET).orElse(sheet.getName()).equalsIgnoreCase(sheet.getName())) {
                OpenFile.library("xlsx", () -> table(input, sheet, placed))
                        .ifPresent(table -> tables.put(OpenFile.quote(sheet.getName()), table));
            }
            if (tables.size() > 1) {
                throw new InputException(
                        "The sheets " + tables.keySet() + " hold points; choose with `read.sheet: NAME`.");
            }
        }
        return tables.values().stream().findFirst();
    }

    private static InputException noTable(OpenFile input, List<Sheet> sheets) {
        String called = input.option(ReadOption.SHEET)
                .map(name -> " called " + OpenFile.quote(name))
                .orElse("");
        return new InputException("No sheet" + called + " has x and y headings. The sheets are "
                + sheets.stream()
                        .limit(12)
                        .map(sheet -> OpenFile.quote(sheet.getName()))
                        .toList()
                + "; name the columns with `read.columns: x=NAME,y=NAME`.");
    }

    private static Optional<PointTable> table(OpenFile input, Sheet sheet, Predicate<Columns> placed)
            throws IOException {
        try (Stream<Row> stream = sheet.openStream()) {
            Iterator<Row> rows = stream.iterator();
            for (int seen = 0; seen < TableReader.MOST_TITLE_ROWS && rows.hasNext(); seen++) {
                Row row = rows.next();
                List<String> fields = fields(input, row, 0);
                boolean headless = TableReader.isRowOfNumbers(fields);
                List<String> headings = headless ? TableReader.numbered(fields.size()) : fields;
                if (placed.test(new Columns(headings, input))) {
                    PointTable table = new PointTable(input, headings, row.getRowNum());
                    table.add(row.getRowNum(), headless ? fields : List.of());
                    rows.forEachRemaining(next -> table.add(next.getRowNum(), fields(input, next, headings.size())));
                    return Optional.of(table);
                }
            }
            return Optional.empty();
        }
    }

    /** With a width, the row is cut or padded to it: a sheet leaves out empty cells, and may have notes beside it. */
    private static List<String> fields(OpenFile input, Row row, int width) {
        boolean commas = input.option(ReadOption.DECIMAL).orElse("").equals("comma");
        List<String> fields = new ArrayList<>();
        for (int i = 0; i < (width > 0 ? width : Math.min(row.getCellCount(), OpenFile.MOST_VARIABLES)); i++) {
            Cell cell = i < row.getCellCount() ? row.getCell(i) : null;
            String text = cell == null ? "" : cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getText();
            text = text == null ? "" : text;
            boolean number = cell != null && cell.getType() != CellType.STRING;
            fields.add(commas && number ? text.replace('.', ',') : text);
        }
        return fields;
    }
}
