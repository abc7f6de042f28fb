package org.weft.model.table;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;

/** Tells a file's kind from its first bytes, whatever its name says. */
final class RowSources {
  private static final int START_CHARACTERS = 1 << 17;
  private static final String GZIP = "1f8b";
  private static final String ZIP = "504b0304";
  private static final String COMPOUND_FILE = "d0cf11e0";
  private static final Pattern XML_PROLOGUE = Pattern.compile("\\s*<(\\?xml|!--|!DOCTYPE)");
  private static final Pattern TAG = Pattern.compile("\\s*<\\p{L}");

  private RowSources() {}

  /** Opens the content, which may be gzipped. It is closed with the source, or on a failure. */
  static RowSource open(
      String name, InputStream bytes, Optional<String> sheet, TableFormat format) {
    try {
      try {
        InputStream plain = new BufferedInputStream(bytes);
        if (signature(plain).startsWith(GZIP)) {
          plain = new BufferedInputStream(new GZIPInputStream(plain, 1 << 16));
        }
        return ofKind(name, plain, sheet, format);
      } catch (IOException | BadInputException failure) {
        bytes.close();
        throw failure;
      }
    } catch (IOException failure) {
      throw new BadInputException(
          name, "is damaged or cut short (" + failure + "). Copy it again.");
    }
  }

  private static RowSource ofKind(
      String name, InputStream bytes, Optional<String> sheet, TableFormat format)
      throws IOException {
    if (signature(bytes).equals(ZIP)) {
      try (bytes) {
        return SheetRows.open(name, bytes.readNBytes(WorkbookLimits.MAX_BYTES + 1), sheet, format);
      }
    }
    if (signature(bytes).equals(COMPOUND_FILE)) {
      throw new BadInputException(
          name,
          "is an old .xls workbook, or one with a password. Open it, and save it as .xlsx without a"
              + " password, or as CSV.");
    }
    if (sheet.isPresent()) {
      throw new BadInputException(
          name, "is no workbook, so it has no sheets. Leave the sheet out.");
    }
    Reader text = new BufferedReader(InputFiles.reader(name, bytes));
    String start = peek(text);
    TableLayout layout = TableLayout.detect(start, format);
    if (XML_PROLOGUE.matcher(start).lookingAt()
        || (layout.header().matches() == 0 && TAG.matcher(start).lookingAt())) {
      TableFormat.Xml form =
          format
              .xml()
              .orElseThrow(
                  () ->
                      new BadInputException(
                          name, "is XML or HTML, and no table. Save it as CSV or .xlsx."));
      return new XmlRows(name, text, form);
    }
    return new DelimitedRows(name, text, layout);
  }

  private static String peek(Reader text) throws IOException {
    char[] start = new char[START_CHARACTERS];
    text.mark(start.length + 1);
    int length = IOUtils.read(text, start);
    text.reset();
    return new String(start, 0, length);
  }

  private static String signature(InputStream bytes) throws IOException {
    bytes.mark(4);
    byte[] start = bytes.readNBytes(4);
    bytes.reset();
    return HexFormat.of().formatHex(start);
  }
}
