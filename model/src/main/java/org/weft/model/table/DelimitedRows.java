package org.weft.model.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Iterator;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;

/** The rows of a delimited text file. */
final class DelimitedRows implements RowSource {
  private static final int LONGEST_ROW = 1 << 20;
  private static final long MOST_ROWS = 1_000_000_000;

  private final String name;
  private final TableLayout layout;
  private final LimitedReader text;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private boolean owesHeadings;

  DelimitedRows(String name, Reader content, TableLayout layout) throws IOException {
    this.name = name;
    this.layout = layout;
    text = new LimitedReader(content, LONGEST_ROW);
    BufferedReader lines = new BufferedReader(text);
    for (int line = 0; line < layout.linesAbove(); line++) {
      lines.readLine();
    }
    parser = layout.format().parse(lines);
    records = parser.iterator();
    owesHeadings = layout.header().impliedHeadings().isPresent();
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean hasHeader() {
    return layout.header().impliedHeadings().isEmpty();
  }

  @Override
  public boolean impliesDecimalPoint() {
    return layout.separator() == ',' || layout.separator() == TableLayout.SPACES;
  }

  @Override
  public @Nullable TableRow next() {
    while (true) {
      long line = layout.linesAbove() + parser.getCurrentLineNumber() + 1;
      if (owesHeadings) {
        owesHeadings = false;
        return new TableRow(line, layout.header().impliedHeadings().orElseThrow());
      }
      if (line > MOST_ROWS) {
        throw new BadInputException(name, "has more than " + MOST_ROWS + " lines. Split it.");
      }
      text.startPiece();
      try {
        if (!records.hasNext()) {
          return null;
        }
      } catch (UncheckedIOException failure) {
        throw new BadInputException(name + ", line " + line, explain(failure.getCause()));
      }
      TableRow row = new TableRow(line, fields(records.next()));
      if (!row.isBlank() && !(row.fields().length == 1 && row.text(0).equals("```"))) {
        return row;
      }
    }
  }

  @Override
  public void close() {
    try {
      parser.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private String[] fields(CSVRecord record) {
    String[] fields =
        layout.separator() == TableLayout.SPACES
            ? TableLayout.splitAtSpaces(String.join(" ", record.values()))
            : record.values();
    Arrays.setAll(fields, f -> Fields.text(fields[f]));
    return fields;
  }

  private String explain(@Nullable IOException failure) {
    if (text.isOverLimit()) {
      return "this row is longer than the limit of 1 MB. Look for a quote that is never closed.";
    }
    return failure instanceof CSVException
        ? "a quote opens here and is never closed. Close it or remove it."
        : "the file is damaged or cut short (" + failure + "). Copy it again.";
  }
}
