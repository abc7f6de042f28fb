package org.weft.model.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Counts days from a file's first date. Whether 01/02/2024 is in January need not be known until
 * the date changes, and the change nearly always settles it.
 */
final class DateParser {
  private static final Pattern PART = Pattern.compile("\\d{1,8}|\\p{L}+");
  private static final int MOST_REMEMBERED = 10_000;
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final Pattern DECORATION =
      Pattern.compile("(mon|tue|wed|thu|fri|sat|sun).*|st|nd|rd|th|at|t|年|月|日");

  /** One way to read the file's dates, with the first date and the latest as it reads them. */
  private record Reading(boolean dayFirst, long firstDay, long latestDay) {}

  private final Map<String, Long> daysByText = new HashMap<>();
  private List<Reading> readings = List.of();
  private boolean prefersMonthFirst;

  /** Settles a doubt in favour of month/day. */
  void preferMonthFirst() {
    prefersMonthFirst = true;
  }

  /** The first date, as the likelier reading has it. */
  Optional<LocalDate> firstDate() {
    return readings.stream()
        .reduce((dayFirst, monthFirst) -> prefersMonthFirst ? monthFirst : dayFirst)
        .map(reading -> LocalDate.ofEpochDay(reading.firstDay()));
  }

  long daysSinceFirst(String date) throws FieldFormatException {
    if (daysByText.size() > MOST_REMEMBERED) {
      daysByText.clear();
    }
    Long known = daysByText.get(date);
    if (known != null) {
      return known;
    }
    List<Reading> possible = new ArrayList<>();
    List<Reading> nextDay = new ArrayList<>();
    if (readings.isEmpty()) {
      for (boolean dayFirst : new boolean[] {true, false}) {
        epochDay(date, dayFirst).ifPresent(day -> possible.add(new Reading(dayFirst, day, day)));
      }
    }
    for (Reading before : readings) {
      Optional<Long> day = epochDay(date, before.dayFirst());
      if (day.isPresent()) {
        Reading reading = new Reading(before.dayFirst(), before.firstDay(), day.get());
        (Math.abs(day.get() - before.latestDay()) <= 1 ? nextDay : possible).add(reading);
      }
    }
    List<Reading> kept = nextDay.isEmpty() ? possible : nextDay;
    if (prefersMonthFirst && kept.size() > 1 && differ(kept.get(0), kept.get(1))) {
      kept.removeIf(Reading::dayFirst);
    }
    List<Long> days = kept.stream().map(r -> r.latestDay() - r.firstDay()).distinct().toList();
    if (days.size() != 1) {
      throw new FieldFormatException(
          (days.isEmpty() ? "does not start with a date." : "could be day/month or month/day.")
              + " Write dates as 2024-05-14.");
    }
    readings = kept;
    daysByText.put(date, days.get(0));
    return days.get(0);
  }

  private static boolean differ(Reading one, Reading other) {
    return one.latestDay() - one.firstDay() != other.latestDay() - other.firstDay();
  }

  private static Optional<Long> epochDay(String date, boolean dayFirst) {
    List<String> parts =
        PART.matcher(date.replaceFirst("^(\\d{4})(\\d\\d)(\\d\\d)", "$1-$2-$3"))
            .results()
            .map(part -> part.group().toLowerCase(Locale.ROOT))
            .filter(part -> !DECORATION.matcher(part).matches())
            .toList();
    if (parts.size() != 3) {
      return Optional.empty();
    }
    int[] values = parts.stream().mapToInt(DateParser::valueOf).toArray();
    try {
      if (isNumber(parts.get(0)) && parts.get(0).length() == 4) {
        return Optional.of(LocalDate.of(values[0], values[1], values[2]).toEpochDay());
      }
      int month = isNumber(parts.get(0)) && (dayFirst || !isNumber(parts.get(1))) ? 1 : 0;
      int year = values[2] < 100 ? 2000 + values[2] : values[2];
      return Optional.of(LocalDate.of(year, values[month], values[1 - month]).toEpochDay());
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  private static int valueOf(String part) {
    return isNumber(part)
        ? Integer.parseInt(part)
        : 1 + MONTHS.indexOf(part.substring(0, Math.min(3, part.length())));
  }

  private static boolean isNumber(String part) {
    return Character.isDigit(part.charAt(0));
  }
}
