package org.weft.model.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The columns that say which interval a row covers.
 *
 * @param stamp the column of times
 * @param meaning what its heading says that they mark
 * @param end a further column that may hold each interval's end
 */
public record TimeColumns(Column stamp, Meaning meaning, Optional<Column> end) {
  private static final List<String> PLAIN =
      List.of(
          "time",
          "time_s",
          "timestamp",
          "datetime",
          "local time",
          "time utc",
          "timestamp utc",
          "datetime utc",
          "unix time",
          "unix timestamp",
          "epoch",
          "epoch_s");
  private static final List<String> STARTS = headings("start", "starting", "begin", "beginning");
  private static final List<String> ENDS = headings("end", "ending");

  /** These may also head a length or a place, so they count only where no other heading does. */
  private static final List<String> VAGUE = List.of("interval", "period", "time period");

  private static final List<String> VAGUE_STARTS = List.of("from", "time from", "from time");
  private static final List<String> VAGUE_ENDS = List.of("to", "until", "time to", "to time");

  /** Every heading that a column of times may have. */
  static final List<String> HEADINGS =
      Stream.of(PLAIN, STARTS, ENDS, VAGUE, VAGUE_STARTS, VAGUE_ENDS)
          .flatMap(List::stream)
          .toList();

  /** Which moment of its interval a time stamp marks. */
  public enum Meaning {
    START,
    END,
    UNSTATED
  }

  /**
   * Finds a table's times.
   *
   * @param own further headings of this kind of table, which are tried first
   * @param taken columns that hold something else, such as a ramp named {@code end}
   */
  public static TimeColumns of(Table table, List<String> own, Collection<Column> taken) {
    Optional<Column> end = first(table, ENDS, taken);
    Optional<Column> anyEnd = end.or(() -> first(table, VAGUE_ENDS, taken));
    return first(table, own, taken)
        .or(() -> first(table, PLAIN, taken))
        .map(time -> new TimeColumns(time, Meaning.UNSTATED, anyEnd))
        .or(() -> first(table, STARTS, taken).map(c -> new TimeColumns(c, Meaning.START, anyEnd)))
        .or(() -> end.map(TimeColumns::ofEnds))
        .or(() -> first(table, VAGUE, taken).map(c -> new TimeColumns(c, Meaning.UNSTATED, anyEnd)))
        .or(
            () ->
                first(table, VAGUE_STARTS, taken)
                    .map(c -> new TimeColumns(c, Meaning.START, anyEnd)))
        .or(() -> anyEnd.map(TimeColumns::ofEnds))
        .orElseThrow(
            () ->
                table.missing(
                    "Name the column of times \"time\" if they are the starts of their intervals, or"
                        + " \"end time\" if they are the ends.",
                    "time"));
  }

  private static TimeColumns ofEnds(Column ends) {
    return new TimeColumns(ends, Meaning.END, Optional.empty());
  }

  private static Optional<Column> first(Table table, List<String> names, Collection<Column> taken) {
    return names.stream()
        .flatMap(name -> table.find(name).stream())
        .filter(column -> !taken.contains(column))
        .findFirst();
  }

  private static List<String> headings(String... words) {
    List<String> headings = new ArrayList<>();
    for (String word : words) {
      for (String subject :
          List.of("time", "datetime", "timestamp", "period", "interval", "time period", "hour")) {
        for (String heading :
            List.of(word + " " + subject, subject + " " + word, word + " of " + subject)) {
          headings.addAll(List.of(heading, heading + " time", heading + " s", heading + " utc"));
        }
      }
      headings.addAll(List.of(word, word + " s", word + " utc"));
    }
    return List.copyOf(headings);
  }
}
