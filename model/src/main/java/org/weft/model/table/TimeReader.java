package org.weft.model.table;

import static org.weft.model.table.TimeParser.DAY_S;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.weft.model.table.TimeParser.Time;

/**
 * Reads the times of every kind of table, as seconds from the midnight that starts the first date.
 * Tables that belong together share one reader, and so one first date.
 *
 * <p>An interval such as 07:00-07:05 stands for its start. A column headed {@code date} gives the
 * day of a time that has none. A clock that passes midnight runs on into the next day.
 */
public final class TimeReader {
  /** What to do about times without a date that are out of order. */
  public static final String ORDER_ADVICE =
      "List the rows in the order in which they happened, on a 24-hour clock, or give each its date.";

  private static final Pattern UNIX_HEADING = Pattern.compile("(?i).*(unix|epoch).*");

  /** From 1989 to 2033. Later ones look like 2024051407, and need a heading that says seconds. */
  private static final Pattern UNIX_SECONDS = Pattern.compile("([6-9]|1(?!99)\\d)\\d{8}(\\.\\d+)?");

  private static final Pattern UNIX_MILLISECONDS = Pattern.compile("[1-3]\\d{12}(\\.0+)?");
  private static final double FIRST_UNIX_S = 6e8;
  private static final double LAST_UNIX_S = 4e9;
  private static final Pattern IN_SECONDS = Pattern.compile("(?i).*[\\W_](s|secs?|seconds)\\W*");
  private static final Pattern SERIAL_DATE = Pattern.compile("\\d{5}([.,]\\d{1,20})?");
  private static final int HOUR_S = 3600;

  private final TimeParser parser = new TimeParser();
  private final Map<Column, Boolean> isInSeconds = new HashMap<>();
  private final Map<Object, MidnightRollover> rollovers = new HashMap<>();
  private final Map<Object, MidnightRollover> tablesRollovers = new HashMap<>();
  private String tableName = "";
  private double firstS = Double.NaN;
  private double latestS = Double.NaN;
  private double lengthS = Double.NaN;
  private double dayS = Double.NaN;
  private boolean ignoresDateColumn;
  private boolean isDated;
  private boolean hasUnixTimes;

  /** Starts without a first date. */
  public TimeReader() {}

  /** The current row's time, in a table that is one series. */
  public double timeS(Table table, Column column) {
    return timeS(table, column, "");
  }

  /**
   * The current row's time. A bare number is a Unix time if it is that large. A smaller one counts
   * seconds under a heading such as {@code time_s}, and otherwise days.
   *
   * @param series what the row is about, such as its detector. Each series passes midnight by
   *     itself, so rows may be sorted by series or by time.
   */
  public double timeS(Table table, Column column, Object series) {
    String field = table.requiredText(column);
    boolean countsSeconds =
        field.indexOf(':') < 0 && isInSeconds.computeIfAbsent(column, TimeReader::saysSeconds);
    Time time = read(table, column, field, countsSeconds);
    lengthS = time.lengthS();
    isDated = time.isDated();
    if (time.isDated()) {
      latestS = time.seconds();
      return latestS;
    }
    boolean hasDay = !countsSeconds && readDateColumn(table, column);
    isDated = hasDay;
    double writtenS = time.seconds() + (hasDay ? dayS : 0);
    firstS = Double.isNaN(firstS) ? writtenS : firstS;
    latestS =
        (hasDay ? rolloversOf(table) : rollovers)
            .computeIfAbsent(series, first -> new MidnightRollover())
            .resolve(writtenS, !countsSeconds && !hasDay, firstS);
    return latestS;
  }

  /** A time that SUMO wrote: seconds, or [days:]hours:minutes:seconds. */
  public double simulationTimeS(Table table, Column column) {
    String field = table.requiredText(column);
    return field.indexOf(':') < 0 ? table.number(column) : parse(table, column, field).seconds();
  }

  /** How long the interval lasts that {@link #timeS} read last, or NaN if it read no interval. */
  public double intervalS() {
    return lengthS;
  }

  /** Whether the time that {@link #timeS} read last had a date, and so may come in any order. */
  public boolean isDated() {
    return isDated;
  }

  /** Whether any time so far was a Unix time, which is read on the clock of UTC. */
  public boolean hasUnixTimes() {
    return hasUnixTimes;
  }

  /** The date from whose midnight the times count, once a time has had one. */
  public Optional<LocalDate> firstDate() {
    return parser.firstDate();
  }

  /** The seconds by which the clock of the times is ahead of UTC, or 0 if they do not say. */
  public int offsetS() {
    return parser.offsetS();
  }

  /** Reads a date as month/day where it could also be day/month. */
  public void preferMonthFirst() {
    parser.preferMonthFirst();
  }

  /** Beside a date column, each table starts afresh. */
  private Map<Object, MidnightRollover> rolloversOf(Table table) {
    if (!table.name().equals(tableName)) {
      tableName = table.name();
      tablesRollovers.clear();
    }
    return tablesRollovers;
  }

  private static boolean saysSeconds(Column column) {
    return IN_SECONDS.matcher(column.name()).matches()
        || UNIX_HEADING.matcher(column.name()).matches();
  }

  private Time read(Table table, Column column, String field, boolean countsSeconds) {
    double seconds;
    if (field.length() >= 13 && UNIX_MILLISECONDS.matcher(field).matches()) {
      seconds = Double.parseDouble(field) / 1000;
    } else if (countsSeconds) {
      seconds = table.number(column);
    } else if (field.indexOf(':') < 0 && UNIX_SECONDS.matcher(field).matches()) {
      seconds = Double.parseDouble(field);
    } else {
      return parse(table, column, withoutSerial(table, column));
    }
    if (seconds < FIRST_UNIX_S || seconds > LAST_UNIX_S) {
      return new Time(seconds, false, Double.NaN);
    }
    hasUnixTimes = true;
    try {
      return parser.ofUnixTime(seconds);
    } catch (FieldFormatException misread) {
      throw table.valueError(column, String.valueOf(misread.getMessage()));
    }
  }

  private Time parse(Table table, Column column, String text) {
    try {
      return parser.parse(text);
    } catch (FieldFormatException misread) {
      throw table.valueError(column, String.valueOf(misread.getMessage()));
    }
  }

  /**
   * A field's text, with a serial date that has lost its format written out. In a text file it must
   * be precise to the second. Other numbers stay as they are, and are refused.
   */
  private String withoutSerial(Table table, Column column) {
    String field = table.text(column);
    if (table.isNumericCell(column)) {
      return cellText(field);
    }
    if (field.indexOf(':') >= 0 || !SERIAL_DATE.matcher(field).matches()) {
      return field;
    }
    double seconds = DAY_S * Double.parseDouble(field.replace(',', '.'));
    boolean isPrecise = field.length() > 10 || Math.abs(Math.IEEEremainder(seconds, 60)) < 1e-3;
    return isPrecise && SerialDates.isRecentDate(seconds / DAY_S)
        ? SerialDates.text(Math.rint(seconds) / DAY_S, false)
        : field;
  }

  private String cellText(String number) {
    double serial = Double.parseDouble(number);
    boolean isTime =
        serial < 1
            || SerialDates.isRecentDate(serial)
            || Math.abs(serial * DAY_S - latestS) <= HOUR_S + 1;
    return isTime && SerialDates.isInRange(serial) ? SerialDates.text(serial, false) : number;
  }

  /** A blank date repeats the one above. A column that does not start with a date is ignored. */
  private boolean readDateColumn(Table table, Column time) {
    Column date = table.dateColumn();
    if (date == null || date.equals(time) || ignoresDateColumn) {
      return false;
    }
    try {
      if (!table.text(date).isEmpty() || Double.isNaN(dayS)) {
        dayS = parser.parseDate(withoutSerial(table, date));
      }
      return true;
    } catch (FieldFormatException misread) {
      if (!Double.isNaN(dayS)) {
        throw table.valueError(date, String.valueOf(misread.getMessage()));
      }
      ignoresDateColumn = true;
      return false;
    }
  }
}
