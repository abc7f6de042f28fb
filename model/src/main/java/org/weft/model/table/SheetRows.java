package org.weft.model.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;

/**
 * The rows of one sheet of an .xlsx workbook. A formula gives the result that was saved with it.
 */
final class SheetRows implements RowSource {
  /** What a spreadsheet shows. Further digits are the noise of binary fractions. */
  private static final MathContext DIGITS = new MathContext(15);

  private final String name;
  private final String sheetName;
  private final ReadableWorkbook workbook;
  private final boolean isCalculated;
  private final boolean checksFormulas;
  private final Iterator<Row> rows;
  private final Deque<TableRow> ahead = new ArrayDeque<>();
  private final Map<Integer, Boolean> isDateByFormat = new HashMap<>();
  private HeaderMatch header = HeaderMatch.NONE;
  private long line;

  private SheetRows(
      String file, ReadableWorkbook workbook, Sheet sheet, TableFormat format, boolean isCalculated)
      throws IOException {
    sheetName = String.valueOf(sheet.getName());
    name = file + ", sheet " + sheetName;
    this.workbook = workbook;
    this.isCalculated = isCalculated;
    checksFormulas = format.checksFormulas();
    rows = sheet.openStream().iterator();
    for (int seen = 0; seen <= HeaderMatch.MOST_LINES_ABOVE; seen++) {
      TableRow row = read();
      if (row == null) {
        break;
      }
      HeaderMatch match = format.match(List.of(row.fields()));
      if (match.isBetterThan(header)) {
        header = match;
        ahead.clear();
        match.impliedHeadings().ifPresent(names -> ahead.add(new TableRow(row.line(), names)));
      }
      ahead.add(row);
    }
  }

  /** Opens the named sheet, or else the visible one whose header matches best. */
  static RowSource open(String file, byte[] content, Optional<String> wanted, TableFormat format) {
    try {
      WorkbookLimits.check(file, content);
      ReadableWorkbook workbook = workbook(content);
      boolean isCalculated = CalculationState.isCalculated(content);
      List<SheetRows> best = new ArrayList<>();
      for (Sheet sheet : candidates(file, workbook, wanted)) {
        SheetRows rows = new SheetRows(file, workbook, sheet, format, isCalculated);
        best.removeIf(other -> rows.header.isBetterThan(other.header));
        if (best.isEmpty() || (!best.get(0).header.isBetterThan(rows.header) && rows.matches())) {
          best.add(rows);
        }
      }
      if (best.size() > 1) {
        throw new BadInputException(
            file,
            "the sheets %s all have the right columns. Choose one: add #SHEET to the file's name,"
                    .formatted(quoted(best.stream().map(rows -> rows.sheetName).toList()))
                + " or in a scenario set demand-sheet.");
      }
      return best.get(0);
    } catch (BadInputException refused) {
      throw refused;
    } catch (IOException | XMLStreamException | RuntimeException failure) {
      throw damaged(file, failure);
    }
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean hasHeader() {
    return header.impliedHeadings().isEmpty();
  }

  @Override
  public boolean impliesDecimalPoint() {
    return false;
  }

  @Override
  public @Nullable TableRow next() {
    try {
      return ahead.isEmpty() ? read() : ahead.remove();
    } catch (RuntimeException failure) {
      // fastexcel reports a damaged file with any kind of exception.
      throw damaged(name + ", after line " + line, failure);
    }
  }

  @Override
  public void close() {
    try {
      workbook.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private boolean matches() {
    return header.matches() > 0;
  }

  private static ReadableWorkbook workbook(byte[] content) throws IOException {
    try {
      return new ReadableWorkbook(
          new ByteArrayInputStream(content), new ReadingOptions(true, true));
    } catch (ExcelReaderException hasNoStyles) {
      return new ReadableWorkbook(
          new ByteArrayInputStream(content), new ReadingOptions(false, true));
    }
  }

  private static List<Sheet> candidates(
      String file, ReadableWorkbook workbook, Optional<String> wanted) {
    List<Sheet> sheets =
        workbook
            .getSheets()
            .filter(
                sheet ->
                    wanted
                        .map(name -> name.equalsIgnoreCase(sheet.getName()))
                        .orElse(sheet.getVisibility() == SheetVisibility.VISIBLE))
            .toList();
    if (sheets.isEmpty()) {
      throw new BadInputException(
          file,
          "has no %s. Choose one of its sheets: %s."
              .formatted(
                  wanted.map(name -> "sheet " + Fields.quote(name)).orElse("visible sheet"),
                  quoted(workbook.getSheets().map(Sheet::getName).toList())));
    }
    return sheets;
  }

  private @Nullable TableRow read() {
    while (rows.hasNext()) {
      Row cells = rows.next();
      line = Math.max(line + 1, cells.getRowNum());
      String[] fields = new String[cells.getCellCount()];
      BitSet numeric = new BitSet();
      Arrays.setAll(fields, c -> cells.hasCell(c) ? text(cells.getCell(c), numeric) : "");
      BitSet uncalculated = new BitSet();
      for (int c = 0; checksFormulas && c < fields.length; c++) {
        uncalculated.set(c, cells.hasCell(c) && lacksResult(cells.getCell(c)));
      }
      TableRow row = new TableRow(line, fields, numeric, uncalculated);
      if (!row.isBlank()) {
        return row;
      }
    }
    return null;
  }

  /** Programs that write formulas without calculating them save no result, or a zero. */
  private boolean lacksResult(Cell cell) {
    boolean isEmptyOrZero =
        cell.getValue() == null
            || (cell.getValue() instanceof BigDecimal saved && saved.signum() == 0);
    return cell.getType() == CellType.FORMULA
        && (cell.getRawValue() == null || (!isCalculated && isEmptyOrZero));
  }

  private String text(Cell cell, BitSet numeric) {
    if (!(cell.getValue() instanceof BigDecimal)) {
      return Fields.text(cell.getText());
    }
    double value = Double.parseDouble(cell.getRawValue());
    if (isDate(cell) && SerialDates.isInRange(value)) {
      return SerialDates.text(value, workbook.isDate1904());
    }
    numeric.set(cell.getColumnIndex());
    return BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros().toPlainString();
  }

  private boolean isDate(Cell cell) {
    Integer format = cell.getDataFormatId();
    return format != null
        && isDateByFormat.computeIfAbsent(
            format, id -> SerialDates.isDateFormat(id, cell.getDataFormatString()));
  }

  private static String quoted(List<String> names) {
    return names.stream().limit(12).map(Fields::quote).collect(Collectors.joining(", "));
  }

  private static BadInputException damaged(String place, Exception failure) {
    return new BadInputException(
        place,
        "the workbook is damaged, or uses something that Weft cannot read (%s). Save it again as"
                .formatted(failure.getMessage())
            + " .xlsx or CSV.");
  }
}
