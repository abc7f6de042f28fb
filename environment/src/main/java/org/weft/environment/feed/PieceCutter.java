package org.weft.environment.feed;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;
import org.weft.model.table.Table;

/**
 * Cuts the bytes of one file or stream into pieces as they arrive. A table's reader looks far
 * ahead, so it only ever gets whole pieces, and a damaged one does not take the rest with it.
 */
final class PieceCutter {
  static final int CHUNK_BYTES = 1 << 18;
  static final int MOST_BYTES = 256 << 20;

  private static final int LONGEST_LINE = 4 << 20;
  private static final String IRIS_START = "<traffic_sample";
  private static final String IRIS_END = "</traffic_sample>";
  private static final String SUMO_START = "<interval";

  /** Workbooks and UTF-16 cannot be cut. */
  private static final Pattern WHOLE =
      Pattern.compile("PK\\x03\\x04|\\xD0\\xCF|\\xFF\\xFE|\\xFE\\xFF|.?\\x00");

  private static final Pattern XML =
      Pattern.compile("(\\xEF\\xBB\\xBF)?\\s*<(\\?xml|!|traffic_sample|detector|html)");
  private static final Pattern LINE_END = Pattern.compile("\\r\\n|\\r|\\n");

  private final String name;
  private final Optional<String> sheet;

  /** Each character stands for one byte, so the table's reader still finds the encoding. */
  private final StringBuilder pending = new StringBuilder();

  private Form form = Form.UNKNOWN;
  private @Nullable String header;
  private long linesCut;

  private enum Form {
    UNKNOWN,
    WHOLE,
    TEXT,
    XML,
    XML_GOING_ON
  }

  PieceCutter(String name, Optional<String> sheet) {
    this.name = name;
    this.sheet = sheet;
  }

  /** Some content as it is, or unpacked if it is gzipped. */
  static InputStream unpacked(InputStream content) throws IOException {
    InputStream bytes = new BufferedInputStream(content);
    bytes.mark(2);
    boolean isPacked = bytes.read() == 0x1f && bytes.read() == 0x8b;
    bytes.reset();
    return isPacked ? new GZIPInputStream(bytes, 1 << 16) : bytes;
  }

  void add(byte[] bytes) {
    pending.append(new String(bytes, StandardCharsets.ISO_8859_1));
    if (pending.length() > (form == Form.TEXT ? LONGEST_LINE : MOST_BYTES)) {
      pending.setLength(0);
      throw new BadInputException(
          name, "is too large to read in one piece. Save it as CSV in UTF-8.");
    }
  }

  /** Whether the content is of a form that cannot grow. */
  boolean isWhole() {
    return form == Form.WHOLE;
  }

  /**
   * The next whole piece of what has arrived.
   *
   * @param isFinal whether what has arrived is complete, even without the end of its last line
   */
  Optional<FeedPiece> cut(boolean isFinal) {
    if (form == Form.UNKNOWN && (pending.length() >= 32 || (isFinal && !pending.isEmpty()))) {
      boolean isWhole = sheet.isPresent() || WHOLE.matcher(pending).lookingAt();
      form = isWhole ? Form.WHOLE : XML.matcher(pending).lookingAt() ? Form.XML : Form.TEXT;
    }
    return switch (form) {
      case UNKNOWN -> Optional.empty();
      case WHOLE -> isFinal ? rest() : Optional.empty();
      case TEXT -> cutLines(isFinal);
      case XML, XML_GOING_ON -> cutXml(isFinal);
    };
  }

  private Optional<FeedPiece> cutLines(boolean isFinal) {
    int end =
        isFinal
            ? pending.length()
            : 1
                + Math.max(
                    pending.lastIndexOf("\n"), pending.lastIndexOf("\r", pending.length() - 2));
    if (end == 0) {
      return Optional.empty();
    }
    if (header == null) {
      OptionalInt length = headerLength(pending.substring(0, end));
      if (length.isEmpty() && !isFinal && end < CHUNK_BYTES) {
        return Optional.empty();
      }
      header = take(length.orElse(0));
      end -= header.length();
    }
    String rows = take(end);
    FeedPiece piece = rows(header + withoutOpenQuotes(rows), linesCut);
    linesCut += rows.lines().count();
    return Optional.of(piece);
  }

  /** Where the first row of values starts, if there is one yet. */
  private OptionalInt headerLength(String text) {
    long firstRow;
    try (Table table = rows(withoutOpenQuotesBelow(text), 0).open()) {
      long headings = table.line();
      try {
        firstRow = table.next() ? table.line() : 0;
      } catch (BadInputException damagedRow) {
        firstRow = Math.max(table.line(), headings + 1);
      }
    } catch (BadInputException noTable) {
      return OptionalInt.empty();
    }
    return firstRow == 0
        ? OptionalInt.empty()
        : OptionalInt.of(
            LINE_END
                .matcher(text)
                .results()
                .limit(firstRow - 1)
                .mapToInt(MatchResult::end)
                .max()
                .orElse(0));
  }

  /** In a garbled row, a quote that is never closed would swallow the rows after it. */
  private static String withoutOpenQuotes(String rows) {
    return rows.indexOf('"') < 0
        ? rows
        : rows.lines()
            .map(
                line ->
                    line.chars().filter(c -> c == '"').count() % 2 == 0
                        ? line
                        : line.replace("\"", ""))
            .collect(Collectors.joining("\n", "", "\n"));
  }

  /** A heading may wrap within its quotes, so they stay unless one is left open. */
  private static String withoutOpenQuotesBelow(String text) {
    return text.chars().filter(c -> c == '"').count() % 2 == 0 ? text : withoutOpenQuotes(text);
  }

  /** Only the elements are kept, so no document type is ever read. */
  private Optional<FeedPiece> cutXml(boolean isFinal) {
    int irisEnd = pending.indexOf(IRIS_END);
    boolean isCutShort = irisEnd < 0 && isFinal && pending.indexOf(IRIS_START) >= 0;
    if (irisEnd >= 0 || isCutShort) {
      String document = take(isCutShort ? pending.length() : irisEnd + IRIS_END.length());
      String element = document.substring(Math.max(0, document.lastIndexOf(IRIS_START)));
      form = Form.XML_GOING_ON;
      return Optional.of(
          new FeedPiece.Iris(name, new String(bytes(element), StandardCharsets.UTF_8)));
    }
    int sumoStart = pending.indexOf(SUMO_START);
    int sumoEnd = pending.lastIndexOf("/>") + 2;
    if (sumoStart >= 0 && sumoEnd > sumoStart + 1) {
      linesCut += LINE_END.matcher(take(sumoStart)).results().count();
      String intervals = take(sumoEnd - sumoStart);
      FeedPiece piece =
          rows("<?xml version='1.0'?><detector>" + intervals + "</detector>", linesCut);
      linesCut += LINE_END.matcher(intervals).results().count();
      form = Form.XML_GOING_ON;
      return Optional.of(piece);
    }
    return isFinal && form == Form.XML ? rest() : Optional.empty();
  }

  private Optional<FeedPiece> rest() {
    return pending.isEmpty() ? Optional.empty() : Optional.of(rows(take(pending.length()), 0));
  }

  private FeedPiece.Rows rows(String content, long linesLeftOut) {
    return new FeedPiece.Rows(name, bytes(content), sheet, linesLeftOut);
  }

  private String take(int length) {
    String taken = pending.substring(0, length);
    pending.delete(0, length);
    pending.trimToSize();
    return taken;
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
