package org.weft.model.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weft.model.input.BadInputException;

/** A table's headings, and how a name finds its column. */
final class Header {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)[(\\[]?((veh|pcu|km|mi|m|ft)\\w*([/ ].*)?|vph|kph|feet|s|sec\\w*|h|%)[)\\]]?");
  private static final Pattern CERTAIN_UNIT =
      Pattern.compile("(?i)[(\\[]?(veh/\\w+|vph|km/h|kph|mph|m/s)[)\\]]?");
  private static final Pattern STARTS_WITH_DIGIT = Pattern.compile("^\\d");
  private static final Pattern CLOCK = Pattern.compile("\\d:\\d\\d");
  private static final Pattern NO_UNIT = Pattern.compile("(?i)[(\\[]?(|-|units?|h+:mm.*)[)\\]]?");

  /** From the strictest, so that ids which differ only in case or punctuation stay apart. */
  private static final List<UnaryOperator<String>> NORMAL_FORMS =
      List.of(name -> name, name -> name.toLowerCase(Locale.ROOT), Fields::key);

  private final String place;
  private final List<Column> columns;
  private final List<Map<String, List<Column>>> columnsByForm;

  private Header(String place, List<Column> columns) {
    this.place = place;
    this.columns = columns;
    columnsByForm =
        NORMAL_FORMS.stream()
            .map(form -> columns.stream().collect(Collectors.groupingBy(c -> form.apply(c.name()))))
            .toList();
  }

  static Header of(String place, String[] headings) {
    return new Header(
        place,
        IntStream.range(0, headings.length)
            .filter(index -> !headings[index].isEmpty())
            .mapToObj(index -> new Column(index, headings[index]))
            .toList());
  }

  /** One certain unit is enough, so that an ignored column may have any unit of its own. */
  static boolean isRowOfUnits(String[] fields) {
    return Arrays.stream(fields).allMatch(UNIT.asMatchPredicate().or(NO_UNIT.asMatchPredicate()))
        || (Arrays.stream(fields).anyMatch(CERTAIN_UNIT.asMatchPredicate())
            && Arrays.stream(fields).noneMatch(STARTS_WITH_DIGIT.asPredicate()));
  }

  /** A unit becomes part of its heading, so that a reader which expects another will not match. */
  Header withUnits(String[] units) {
    List<Column> named = new ArrayList<>();
    for (Column column : columns) {
      String unit = column.index() < units.length ? units[column.index()] : "";
      boolean addsNothing =
          NO_UNIT.matcher(unit).matches() || Fields.key(column.name()).endsWith(Fields.key(unit));
      named.add(addsNothing ? column : new Column(column.index(), column.name() + " " + unit));
    }
    return new Header(place, List.copyOf(named));
  }

  List<Column> columns() {
    return columns;
  }

  /** How many fields a row may fill. */
  int width() {
    return columns.get(columns.size() - 1).index() + 1;
  }

  Optional<Column> find(String... names) {
    for (String name : names) {
      for (int form = 0; form < NORMAL_FORMS.size(); form++) {
        List<Column> found =
            columnsByForm.get(form).getOrDefault(NORMAL_FORMS.get(form).apply(name), List.of());
        if (found.size() > 1) {
          throw error(
              "columns %s and %s are both named %s. Remove or rename one."
                  .formatted(
                      found.get(0).index() + 1, found.get(1).index() + 1, Fields.quote(name)));
        }
        if (found.size() == 1) {
          return Optional.of(found.get(0));
        }
      }
    }
    return Optional.empty();
  }

  static boolean holdsClock(String field) {
    return CLOCK.matcher(field).find();
  }

  /** Whether these are the headings of a table with a column for each interval. */
  static boolean isRowOfTimes(List<String> headings) {
    return headings.size() > 3 && headings.stream().skip(1).allMatch(Header::holdsClock);
  }

  BadInputException missing(String advice, String... names) {
    if (isRowOfTimes(columns.stream().map(Column::name).toList())) {
      return error("the times run along this row. Transpose the table, so that each has a row.");
    }
    String present =
        columns.stream()
            .limit(12)
            .map(column -> Fields.quote(column.name()))
            .collect(Collectors.joining(", ", "", columns.size() > 12 ? " and more" : ""));
    boolean isBeyondAscii = present.chars().anyMatch(c -> c > 127);
    return error(
        "there is no column %s. The header has %s. %s"
            .formatted(
                Arrays.stream(names).map(Fields::quote).collect(Collectors.joining(" or ")),
                present,
                isBeyondAscii
                    ? advice + " If a heading looks garbled, save the file as UTF-8."
                    : advice));
  }

  BadInputException error(String problem) {
    return new BadInputException(place, problem);
  }
}
