package org.weft.model.input;

import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Clock times as seconds from midnight. Hours may pass 24, for runs that cross midnight. */
public final class TimeOfDay {
  private static final Pattern CLOCK = Pattern.compile("(\\d{1,5}):([0-5]\\d)(?::([0-5]\\d))?");

  private TimeOfDay() {}

  /** Reads {@code H:MM} or {@code H:MM:SS}. */
  public static OptionalInt parse(String text) {
    Matcher clock = CLOCK.matcher(text.strip());
    if (!clock.matches()) {
      return OptionalInt.empty();
    }
    int seconds = clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
    return OptionalInt.of(
        3600 * Integer.parseInt(clock.group(1)) + 60 * Integer.parseInt(clock.group(2)) + seconds);
  }

  /** Writes {@code HH:MM}, with seconds only if there are any. */
  public static String format(int timeS) {
    String clock = String.format(Locale.ROOT, "%02d:%02d", timeS / 3600, timeS / 60 % 60);
    return timeS % 60 == 0 ? clock : clock + String.format(Locale.ROOT, ":%02d", timeS % 60);
  }
}
