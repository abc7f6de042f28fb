package org.weft.model.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * How a text file is laid out, as its first lines show.
 *
 * @param separator what parts its fields
 * @param linesAbove the lines of titles and notes above the header
 * @param header how well the header matches
 */
record TableLayout(char separator, int linesAbove, HeaderMatch header) {
  /** Stands for any run of spaces and tabs. Only a file without a header may use it. */
  static final char SPACES = ' ';

  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|', SPACES);
  private static final Pattern WHITESPACE = Pattern.compile("\\s+");

  /**
   * The header is the line that has the most expected headings, with whichever separator. Among
   * equals it is the widest, and then the first.
   */
  static TableLayout detect(String start, TableFormat format) {
    TableLayout best = new TableLayout(',', 0, HeaderMatch.NONE);
    List<String> lines = start.lines().limit(HeaderMatch.MOST_LINES_ABOVE + 1).toList();
    for (int line = 0; line < lines.size(); line++) {
      for (char separator : SEPARATORS) {
        if (separator == ',' || lines.get(line).indexOf(separator) >= 0) {
          HeaderMatch match =
              format.match(firstRecord(lines.subList(line, lines.size()), separator));
          boolean isRival = separator != SPACES || match.impliedHeadings().isPresent();
          if (isRival && match.isBetterThan(best.header)) {
            best = new TableLayout(separator, line, match);
          }
        }
      }
    }
    return best;
  }

  /** With {@link #SPACES}, a whole line is one field, for {@link #splitAtSpaces} to divide. */
  CSVFormat format() {
    return format(separator == SPACES ? '\0' : separator);
  }

  static String[] splitAtSpaces(String line) {
    return WHITESPACE.split(line.strip(), -1);
  }

  /** The fields of the record that the lines start with. A heading may wrap. */
  private static List<String> firstRecord(List<String> lines, char separator) {
    String first = lines.get(0);
    if (separator == SPACES) {
      return List.of(splitAtSpaces(first));
    }
    if (first.indexOf('"') < 0) {
      return Arrays.stream(first.split("\\" + separator, -1)).map(Fields::text).toList();
    }
    boolean wraps = first.chars().filter(c -> c == '"').count() % 2 == 1;
    try (CSVParser parser =
        CSVParser.parse(wraps ? String.join("\n", lines) : first, format(separator))) {
      return parser.stream().limit(1).flatMap(CSVRecord::stream).map(Fields::text).toList();
    } catch (IOException | UncheckedIOException notARecord) {
      return List.of();
    }
  }

  private static CSVFormat format(char separator) {
    return CSVFormat.RFC4180
        .builder()
        .setDelimiter(separator)
        .setIgnoreSurroundingSpaces(true)
        .setTrailingData(true)
        .get();
  }
}
