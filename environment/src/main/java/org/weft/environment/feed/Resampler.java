package org.weft.environment.feed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.weft.environment.feed.LoopValues.Value;
import org.weft.environment.field.ReadingLog;
import org.weft.model.input.TimeOfDay;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.table.CsvWriter;

/** Holds the readings of the feed's open intervals, and turns them into the loops' samples. */
final class Resampler {
  /** Bounds the memory that wrong stamps can take. */
  private static final int MOST_OPEN = 20_000;

  private static final int MANY_CONFLICTS = 20;

  private final FeedLayout layout;
  private final LoopWiring wiring;
  private final List<Loop> loops;
  private final List<String> ids;
  private final boolean isWefts;
  private final double maxSpeedKmh;
  private final double lengthM;
  private final ReadingLog log;
  private final NavigableMap<Long, Map<FeedChannel, FeedReading>> open = new TreeMap<>();

  /** By loop, the last speed that it measured, or at first its limit. */
  private final double[] recentKmh;

  private final long firstInterval;
  private long firstOpen;
  private long conflicts;

  /**
   * A resampler for samples from some time of the feed on.
   *
   * @param isWefts whether the feed is a run's own table, whose values are passed on as they are
   */
  Resampler(
      Scenario scenario,
      FeedLayout layout,
      LoopWiring wiring,
      boolean isWefts,
      long fromS,
      ReadingLog log) {
    this.layout = layout;
    this.wiring = wiring;
    this.isWefts = isWefts;
    this.log = log;
    loops = Loops.of(scenario).all();
    ids = loops.stream().map(Loop::id).toList();
    maxSpeedKmh = scenario.settings().number("feed.max-speed", 30, 500);
    lengthM = scenario.settings().number("loops.effective-length", 3, 20);
    Corridor corridor = scenario.corridor();
    recentKmh =
        loops.stream()
            .mapToDouble(
                loop ->
                    loop.kind() == Loop.Kind.MAINLINE
                        ? corridor.segment(loop.segment()).speedLimitKmh()
                        : corridor.rampSpeedLimitKmh())
            .toArray();
    firstInterval = intervalAt(fromS);
    firstOpen = firstInterval;
  }

  void add(FeedReading reading) {
    long interval = layout.intervalOf(reading.timeS());
    if (interval < firstInterval) {
      return;
    }
    if (interval < firstOpen) {
      drop("reading that came too late, or came again", reading);
      return;
    }
    Map<FeedChannel, FeedReading> readings =
        open.computeIfAbsent(interval, first -> new HashMap<>());
    FeedReading earlier = readings.get(reading.channel());
    if (earlier == null || Double.isNaN(earlier.flow())) {
      readings.put(reading.channel(), cleaned(reading));
    } else if (earlier.flow() == reading.flow() || Double.isNaN(reading.flow())) {
      drop("reading that repeats a detector and time", reading);
    } else {
      drop("second, different count for a detector and time", reading);
      if (++conflicts == MANY_CONFLICTS) {
        log.warn(
            "Many readings have the same detector and time, but other counts. Only the first of each was used. If they count classes of vehicle, add them up.");
      }
    }
    if (open.size() > MOST_OPEN) {
      open.pollLastEntry();
    }
  }

  /** When the last interval ends that a sample needs, which itself ends at some time. */
  long neededUntilS(long toS) {
    return layout.grid().timeOf(intervalAt(toS - 1) + 1);
  }

  /** Whether every loop has reported for that interval. */
  boolean isComplete(long toS) {
    Map<FeedChannel, FeedReading> readings = open.getOrDefault(intervalAt(toS - 1), Map.of());
    return ids.stream()
        .map(wiring::wiresOf)
        .allMatch(
            wires ->
                !wires.isEmpty()
                    && wires.stream().allMatch(wire -> readings.containsKey(wire.channel())));
  }

  /** Whether there are readings between two times. */
  boolean hasReadings(long fromS, long toS) {
    return !open.subMap(intervalAt(fromS), true, intervalAt(toS), true).isEmpty();
  }

  /**
   * Fills in a sample from the feed's intervals that overlap some time, and closes those before.
   */
  void fill(LoopSample sample, long fromS) {
    long toS = fromS + sample.durationS();
    int periodS = layout.periodS();
    NavigableMap<Long, Map<FeedChannel, FeedReading>> overlapping =
        open.subMap(intervalAt(fromS), true, intervalAt(toS - 1), true);
    for (int i = 0; i < loops.size(); i++) {
      LoopValues sum = new LoopValues();
      for (Map.Entry<Long, Map<FeedChannel, FeedReading>> interval : overlapping.entrySet()) {
        long startS = layout.grid().timeOf(interval.getKey());
        long overlapS = Math.min(toS, startS + periodS) - Math.max(fromS, startS);
        sum.add(valueOf(i, interval.getValue()), (double) overlapS / periodS);
      }
      Value value = sum.total((double) sample.durationS() / periodS);
      sample.count()[i] = hundredths(value.count());
      sample.occupancy()[i] = hundredths(value.occupancy());
      sample.speed()[i] = hundredths(value.speedKmh());
    }
    firstOpen = intervalAt(toS);
    open.headMap(firstOpen).clear();
  }

  private Value valueOf(int loop, Map<FeedChannel, FeedReading> readings) {
    List<LoopWiring.Wire> wires = wiring.wiresOf(ids.get(loop));
    LoopValues sum = new LoopValues();
    for (LoopWiring.Wire wire : wires) {
      FeedReading reading = readings.get(wire.channel());
      if (reading != null) {
        double count = wire.share() * reading.count(layout.periodS());
        double speedKmh =
            isWefts || loops.get(loop).kind() == Loop.Kind.MAINLINE
                ? reading.speedKmh()
                : Double.NaN;
        recentKmh[loop] = speedKmh > 0 ? speedKmh : recentKmh[loop];
        boolean isMeasured = isWefts || !Double.isNaN(reading.occupancy());
        sum.add(
            new Value(
                count,
                isMeasured ? reading.occupancy() : occupancyOf(count, recentKmh[loop]),
                speedKmh),
            1);
      }
    }
    return sum.total(wires.size());
  }

  /**
   * Density is flow over speed (Eq. 5), and each vehicle covers a loop for its effective length.
   */
  private double occupancyOf(double count, double speedKmh) {
    return Math.max(0, Math.min(99, count * 3600 / layout.periodS() / speedKmh * lengthM / 10));
  }

  /** Feeds write 0, -1 or 255 where they have no speed. */
  private FeedReading cleaned(FeedReading reading) {
    if (isWefts) {
      return reading;
    }
    if (reading.flow() > 0 && reading.speedKmh() > maxSpeedKmh) {
      drop("speed above " + CsvWriter.format(maxSpeedKmh) + " km/h", reading);
    }
    boolean hasSpeed =
        reading.flow() > 0 && reading.speedKmh() > 0 && reading.speedKmh() <= maxSpeedKmh;
    double scale = Double.isNaN(layout.occupancyScale()) ? 1 : layout.occupancyScale();
    return new FeedReading(
        reading.channel(),
        reading.timeS(),
        reading.flow(),
        reading.flowPerS(),
        scale * reading.occupancy(),
        hasSpeed ? reading.speedKmh() : Double.NaN);
  }

  private void drop(String reason, FeedReading reading) {
    log.drop(
        reason,
        1,
        () ->
            reading.channel().station().id()
                + " at "
                + TimeOfDay.format(Math.floorMod((long) reading.timeS(), 86_400)));
  }

  private long intervalAt(long timeS) {
    return Math.floorDiv(timeS - layout.grid().startS(), layout.periodS());
  }

  /** So that a table holds exactly what the controllers got. */
  private static double hundredths(double value) {
    return Double.isInfinite(100 * value) ? Double.NaN : Math.rint(100 * value) / 100;
  }
}
