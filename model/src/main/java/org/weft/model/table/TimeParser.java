package org.weft.model.table;

import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses one file's dates, clock times and intervals. */
final class TimeParser {
  static final int DAY_S = 86_400;

  private static final int LONGEST_TIME = 100;
  private static final String DASH = "\\s*(?:[\\p{Pd}−~/]{1,2}|to|bis|\\.{2,3})\\s*";

  /** Each # becomes 1 for an interval's start, and 2 for its end. */
  private static final String MOMENT =
      "(?<date#>[^:]*?[\\sT_])??(?<hour#>\\d{1,3})(?=:|\\s*[ap]\\.?\\s?m)"
          + "(?::(?<minute#>[0-5]\\d)(?::(?<second#>[0-5]\\d(?:[.,]\\d+)?))?)?"
          + "\\s*+(?:(?<half#>[ap])\\.?\\s?m\\.?)?"
          + "\\s*+(?:Z|UTC|GMT)?(?<offset#>[+-](?:0\\d|1[0-4])(?::?[0-5]\\d)?)?";

  private static final Pattern TIME =
      Pattern.compile(
          "(?i)" + MOMENT.replace('#', '1') + "(?:" + DASH + MOMENT.replace('#', '2') + ")?");
  private static final Pattern WITHOUT_COLONS =
      Pattern.compile("^([0-2]\\d)([0-5]\\d)" + DASH + "([0-2]\\d)([0-5]\\d)$");
  private static final Pattern DIGITS_ALONE =
      Pattern.compile("^((?:19|20)\\d{6})[T _]?([0-2]\\d)([0-5]\\d)([0-5]\\d)?Z?$");
  private static final Pattern DATE_ALONE =
      Pattern.compile("\\d{1,4}([-/.])\\w{1,9}\\1\\d{2,4}|\\d{1,2} \\p{L}{3,9} \\d{4}");
  private static final Pattern SUMO_DAYS = Pattern.compile("(\\d{1,3}):(\\d\\d:\\d\\d:\\d\\d.*)");

  private final DateParser dates = new DateParser();
  private final UtcOffsets offsets = new UtcOffsets();
  private String latestField = "";
  private @Nullable Time latest;

  /**
   * A time, or the start of an interval.
   *
   * @param seconds from the midnight that starts the file's first date
   * @param isDated whether it says which day it is on
   * @param lengthS how long the interval lasts, or NaN
   */
  record Time(double seconds, boolean isDated, double lengthS) {}

  Optional<LocalDate> firstDate() {
    return dates.firstDate();
  }

  int offsetS() {
    return offsets.firstOffsetS();
  }

  void preferMonthFirst() {
    dates.preferMonthFirst();
  }

  /** A count of seconds since 1970, on the clock of UTC. */
  Time ofUnixTime(double seconds) throws FieldFormatException {
    long day = (long) Math.floor(seconds / DAY_S);
    double dayS = (double) DAY_S * dates.daysSinceFirst(LocalDate.ofEpochDay(day).toString());
    return new Time(dayS + (seconds - (double) day * DAY_S), true, Double.NaN);
  }

  Time parse(String field) throws FieldFormatException {
    if (latest == null || !field.equals(latestField)) {
      latest = read(withColons(Fields.plain(field)));
      latestField = field;
    }
    return latest;
  }

  /** The seconds to the start of a date. A workbook's dates come with a clock time. */
  double parseDate(String field) throws FieldFormatException {
    return field.indexOf(':') < 0
        ? (double) DAY_S * dates.daysSinceFirst(Fields.plain(field))
        : DAY_S * Math.floor(read(Fields.plain(field)).seconds() / DAY_S);
  }

  private Time read(String text) throws FieldFormatException {
    if (text.length() > LONGEST_TIME) {
      throw notATime();
    }
    // Spreadsheets leave the clock out at midnight.
    if (DATE_ALONE.matcher(text).matches()) {
      return new Time(parseDate(text), true, Double.NaN);
    }
    Matcher days = SUMO_DAYS.matcher(text);
    boolean hasDays = days.matches();
    Matcher time =
        TIME.matcher(
            hasDays ? days.group(2) : WITHOUT_COLONS.matcher(text).replaceFirst("$1:$2–$3:$4"));
    if (!time.matches()) {
      throw notATime();
    }
    double startS = startS(time);
    String date = time.group("date1");
    double dayS =
        hasDays ? DAY_S * part(days.group(1)) : date == null ? 0 : parseDate(date.strip());
    String offset = time.group("offset1");
    double endS = time.group("hour2") == null ? Double.NaN : clockS(time, "2", time.group("half2"));
    int changeS = 0;
    if (offset != null) {
      boolean couldBeEnd =
          Double.isNaN(endS)
              && UtcOffsets.looksLikeAnEnd(offset)
              && (date == null || time.group("second1") == null);
      changeS = offsets.changeS(offset, date != null, couldBeEnd, startS);
      endS = couldBeEnd && !offsets.areOffsets() ? -UtcOffsets.seconds(offset) : endS;
    }
    return new Time(
        dayS + startS - changeS, hasDays || date != null, (endS - startS + DAY_S) % DAY_S);
  }

  /** Spells out a stamp such as 202405140700. */
  private static String withColons(String text) {
    Matcher digits = DIGITS_ALONE.matcher(text);
    return digits.matches()
        ? digits.replaceFirst(digits.group(4) == null ? "$1 $2:$3" : "$1 $2:$3:$4")
        : text;
  }

  /** In "11:55-12:00 PM" the start takes the half of the day that puts it before the end. */
  private static double startS(Matcher time) throws FieldFormatException {
    String endsHalf = time.group("half2");
    if (time.group("half1") != null || endsHalf == null) {
      return clockS(time, "1", time.group("half1"));
    }
    double startS = clockS(time, "1", endsHalf);
    return startS <= clockS(time, "2", endsHalf) ? startS : (startS + DAY_S / 2.0) % DAY_S;
  }

  private static double clockS(Matcher time, String which, @Nullable String half)
      throws FieldFormatException {
    double hour = part(time.group("hour" + which));
    if (half != null) {
      if (hour > 12) {
        throw new FieldFormatException(
            "mixes the 24-hour clock with AM or PM. Use one of the two.");
      }
      hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
    }
    return 3600 * hour
        + 60 * part(time.group("minute" + which))
        + part(time.group("second" + which));
  }

  private static double part(@Nullable String digits) {
    return digits == null ? 0 : Double.parseDouble(digits.replace(',', '.'));
  }

  private static FieldFormatException notATime() {
    return new FieldFormatException(
        "is not a time. Write 7:00, 07:00:00, 7:00 AM, 07:00-07:05 or 2024-05-14 07:00. If the"
            + " column counts seconds, end its heading with _s, as in time_s.");
  }
}
