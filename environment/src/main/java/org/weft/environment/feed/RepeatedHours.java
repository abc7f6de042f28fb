package org.weft.environment.feed;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.weft.environment.field.ReadingLog;

/**
 * Keeps time running on where a feed's clock is put back in autumn, and its stamps have no zone.
 * That shows as an hour of the night whose times come again with other values.
 */
final class RepeatedHours {
  private static final int HOUR_S = 3600;
  private static final int LATEST_HOUR = 3;
  private static final int DIFFERENCES = 2;
  private static final int MOST_HELD = 100_000;

  private final ReadingLog log;
  private final Consumer<FeedReading> next;
  private final NavigableSet<Long> repeated = new TreeSet<>();
  private final Map<FeedChannel, NightHour> nights = new HashMap<>();

  /** Readings that may be of the second pass, or may merely have been sent again. */
  private final List<FeedReading> held = new ArrayList<>();

  private int differences;

  /** One channel's first pass through an hour. */
  private static final class NightHour {
    final long hour;
    final NavigableMap<Double, FeedReading> firstPass = new TreeMap<>();
    boolean isInSecondPass;

    NightHour(long hour) {
      this.hour = hour;
    }
  }

  RepeatedHours(ReadingLog log, Consumer<FeedReading> next) {
    this.log = log;
    this.next = next;
  }

  void add(FeedReading reading) {
    long hour = hourOf(reading);
    if (Math.floorMod(hour, 24) > LATEST_HOUR) {
      release();
      pass(reading, false);
      return;
    }
    NightHour night =
        nights.compute(
            reading.channel(),
            (channel, known) -> known == null || known.hour != hour ? new NightHour(hour) : known);
    boolean stepsBack =
        !night.firstPass.isEmpty() && night.firstPass.lastKey() - reading.timeS() >= HOUR_S / 2.0;
    FeedReading earlier = night.firstPass.get(reading.timeS());
    if (repeated.contains(hour) || !stepsBack || earlier == null || held.size() >= MOST_HELD) {
      release();
      night.isInSecondPass |= repeated.contains(hour) && stepsBack;
      night.firstPass.putIfAbsent(reading.timeS(), reading);
      pass(reading, night.isInSecondPass);
      return;
    }
    held.add(reading);
    differences += reading.hasValuesOf(earlier) ? 0 : 1;
    if (differences == DIFFERENCES) {
      repeated.add(hour);
      log.note("The feed's clock was put back an hour. Later times stay on the clock from before.");
      List<FeedReading> secondPass = List.copyOf(held);
      held.clear();
      differences = 0;
      secondPass.forEach(this::add);
    }
  }

  /** Passes on what was held back, as mere repeats. */
  private void release() {
    held.forEach(reading -> pass(reading, false));
    held.clear();
    differences = 0;
  }

  private void pass(FeedReading reading, boolean isInSecondPass) {
    int hours = repeated.isEmpty() ? 0 : repeated.headSet(hourOf(reading), isInSecondPass).size();
    next.accept(hours == 0 ? reading : reading.later(hours * HOUR_S));
  }

  private static long hourOf(FeedReading reading) {
    return (long) Math.floor(reading.timeS() / HOUR_S);
  }
}
