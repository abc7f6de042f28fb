package org.weft.model.table;

import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;

/**
 * A cursor over the rows of a table: delimited text, a sheet of a workbook, or XML, any of which
 * may be gzipped. It finds the encoding, separator, decimal mark and header by itself, and streams
 * the rows. Every fault is a {@link BadInputException} that names the line and the column.
 *
 * <pre>{@code
 * try (Table table = Table.open(file, List.of("time", "speed_kmh"))) {
 *   Column time = table.column("time");
 *   Column speed = table.column("speed_kmh");
 *   TimeReader times = new TimeReader();
 *   while (table.next()) {
 *     add(times.timeS(table, time), table.number(speed, 0, 300));
 *   }
 * }
 * }</pre>
 */
public final class Table implements AutoCloseable {
  private static final long MAX_BYTES = 64L << 30;
  private static final int SAMPLE_ROWS = 500;
  private static final int SAMPLE_CHARACTERS = 1 << 20;
  private static final Pattern TOTALS = Pattern.compile("(?i)((grand )?totals?|sum):?");
  private static final Pattern WITH_SHEET = Pattern.compile("(?is)(.*\\.xls[xm])#(.+)");

  private static final List<String> DATES =
      List.of("date", "startdate", "localdate", "reportdate", "countdate", "enddate");

  private final RowSource source;
  private final String name;
  private final String[] headerFields;
  private final Header header;
  private final @Nullable Column dateColumn;
  private final DecimalMarks marks;
  private final Deque<TableRow> ahead = new ArrayDeque<>();
  private TableRow row;
  private boolean isSampled;
  private long linesBefore;

  private Table(RowSource source) {
    this.source = source;
    name = source.name();
    marks = new DecimalMarks(source.impliesDecimalPoint());
    TableRow headings = source.next();
    if (headings == null) {
      throw new BadInputException(name, "is empty. It needs a header and rows of values.");
    }
    row = headings;
    headerFields = headings.fields();
    Header named = Header.of(name + ", line " + headings.line(), headings.fields());
    boolean hasUnits =
        readAhead() && source.hasHeader() && Header.isRowOfUnits(ahead.getFirst().fields());
    header = hasUnits ? named.withUnits(ahead.remove().fields()) : named;
    dateColumn =
        DATES.stream()
            .flatMap(key -> columns().stream().filter(c -> Fields.key(c.name()).equals(key)))
            .findFirst()
            .orElse(null);
  }

  /**
   * Opens a file, or a workbook's sheet that is written as {@code counts.xlsx#Sheet}.
   *
   * @param expected headings that it may have, which tell the header from a title above it
   */
  public static Table open(Path file, Collection<String> expected) {
    return open(file, TableFormat.withHeadings(expected));
  }

  /** Like {@link #open(Path, Collection)}, for a table that has further forms. */
  public static Table open(Path given, TableFormat format) {
    Path file = fileOf(given);
    String name = file.toString();
    Optional<String> sheet =
        file.equals(given)
            ? Optional.empty()
            : Optional.of(given.toString().substring(name.length() + 1));
    return of(RowSources.open(name, InputFiles.open(file, MAX_BYTES), sheet, format));
  }

  /** Like {@link #open(Path, Collection)} for a file's content. The name appears in messages. */
  public static Table of(String name, byte[] content, Collection<String> expected) {
    return of(name, content, Optional.empty(), TableFormat.withHeadings(expected));
  }

  /** Like {@link #open(Path, TableFormat)} for a file's content. The name appears in messages. */
  public static Table of(String name, byte[] content, Optional<String> sheet, TableFormat format) {
    return of(RowSources.open(name, new ByteArrayInputStream(content), sheet, format));
  }

  private static Table of(RowSource source) {
    try {
      return new Table(source);
    } catch (BadInputException refused) {
      source.close();
      throw refused;
    }
  }

  /** The file that a path names: without its {@code #Sheet}, unless a file has that whole name. */
  public static Path fileOf(Path given) {
    Matcher sheet = WITH_SHEET.matcher(given.toString());
    return sheet.matches() && !Files.exists(given) ? Path.of(sheet.group(1)) : given;
  }

  /** The file's name, for messages. */
  public String name() {
    return name;
  }

  /** The columns that have a heading. */
  public List<Column> columns() {
    return header.columns();
  }

  /**
   * The column with the first of these names that the header has. Case, spacing and punctuation do
   * not matter, but a unit does: {@code speed_mph} finds "Speed (mph)", and {@code speed} does not.
   */
  public Optional<Column> find(String... names) {
    return header.find(names);
  }

  /** Like {@link #find}, for a column that must be there. */
  public Column column(String... names) {
    return header.find(names).orElseThrow(() -> missing("Add the column, or rename one.", names));
  }

  /** The error for a column that has none of these names, for the caller to throw. */
  public BadInputException missing(String advice, String... names) {
    return header.missing(advice, names);
  }

  /**
   * Names the columns that will be read as numbers. Where one does not show its decimal mark, the
   * others then settle it.
   */
  public void shareDecimalMark(Collection<Column> numeric) {
    marks.shareAmong(numeric);
  }

  /** Moves to the next row, past blank ones and a last row of totals. False at the end. */
  public boolean next() {
    if (!isSampled) {
      sample();
    }
    if (ahead.isEmpty()) {
      return false;
    }
    TableRow previous = row;
    row = ahead.remove();
    boolean isLast = ahead.isEmpty() && !readAhead();
    String[] fields = row.fields();
    for (int f = header.width(); f < fields.length; f++) {
      if (!fields[f].isEmpty()) {
        throw error(
            "field %s, %s, has no heading. Quote any value that holds the separator, such as a number with a comma, or else add the heading."
                .formatted(f + 1, Fields.quote(fields[f])));
      }
    }
    return !(isLast && source.hasHeader() && isTotals(previous));
  }

  /** Makes messages count lines as a longer file does, of which so many are left out here. */
  public void skipLineNumbers(long lines) {
    linesBefore = lines;
  }

  /** The line where the current row starts, from 1. */
  public long line() {
    return row.line() + linesBefore;
  }

  /** A field's text, without the spaces around it. It may be empty. */
  public String text(Column column) {
    if (row.uncalculatedCells().get(column.index())) {
      throw error(
          column,
          "this formula was never calculated, so the workbook does not hold its result. Open the"
              + " workbook, recalculate all of it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in"
              + " LibreOffice) and save it, or write values in place of the formulas.");
    }
    return row.text(column.index());
  }

  /** A field's text, which must not be empty. */
  public String requiredText(Column column) {
    if (text(column).isEmpty()) {
      throw missingValue(column);
    }
    return text(column);
  }

  /** Whether a field is empty, or says so as {@code n/a}, {@code NaN} or {@code #N/A} do. */
  public boolean isMissing(Column column) {
    return NumberParser.isMissing(text(column));
  }

  /** A finite number. */
  public double number(Column column) {
    if (isMissing(column)) {
      throw missingValue(column);
    }
    try {
      return NumberParser.parse(
          text(column), isNumericCell(column) ? NumberParser.Mark.POINT : marks.of(column));
    } catch (FieldFormatException misread) {
      throw valueError(column, String.valueOf(misread.getMessage()));
    }
  }

  /** A number between two inclusive bounds. */
  public double number(Column column, double min, double max) {
    double value = number(column);
    if (value < min || value > max) {
      throw valueError(
          column,
          "is %s. Give a number from %s to %s."
              .formatted(
                  value < 0 && min >= 0 ? "negative" : "out of range",
                  CsvWriter.format(min),
                  CsvWriter.format(max)));
    }
    return value;
  }

  /** A number, or NaN where it {@link #isMissing}. */
  public double numberOrNaN(Column column) {
    return isMissing(column) ? Double.NaN : number(column);
  }

  /** A whole number between two inclusive bounds. */
  public int integer(Column column, int min, int max) {
    double value = number(column, min, max);
    if (value != Math.rint(value)) {
      throw valueError(column, "is not a whole number.");
    }
    return (int) value;
  }

  /** An error in the current row, or in the header before the first, for the caller to throw. */
  public BadInputException error(String problem) {
    return new BadInputException(name + ", line " + line(), problem);
  }

  /** An error in a field, for the caller to throw. */
  public BadInputException error(Column column, String problem) {
    return new BadInputException(name + ", line " + line() + ", column " + column.name(), problem);
  }

  /** Like {@link #error(Column, String)}, where the problem follows the field's text in quotes. */
  public BadInputException valueError(Column column, String problem) {
    return error(column, Fields.quote(text(column)) + " " + problem);
  }

  @Override
  public void close() {
    source.close();
  }

  boolean isNumericCell(Column column) {
    return row.numericCells().get(column.index());
  }

  @Nullable Column dateColumn() {
    return dateColumn;
  }

  private boolean readAhead() {
    TableRow next = source.next();
    // Exports that were joined into one file each bring their header.
    while (next != null && source.hasHeader() && Arrays.equals(next.fields(), headerFields)) {
      next = source.next();
    }
    return next != null && ahead.add(next);
  }

  private void sample() {
    long characters = 0;
    while (ahead.size() < SAMPLE_ROWS && characters < SAMPLE_CHARACTERS && readAhead()) {
      characters += ahead.getLast().characters();
    }
    marks.sample(ahead);
    isSampled = true;
  }

  private BadInputException missingValue(Column column) {
    return error(column, "the value is missing. Fill it in.");
  }

  /** "Total" may also be a value in an ignored column, on a row of data. */
  private boolean isTotals(TableRow previous) {
    String[] fields = row.fields();
    int first = 0;
    while (first < fields.length && fields[first].isEmpty()) {
      first++;
    }
    return TOTALS.matcher(row.text(first)).matches()
        && !previous.text(first).equals(row.text(first))
        && Arrays.stream(fields).noneMatch(Header::holdsClock);
  }
}
