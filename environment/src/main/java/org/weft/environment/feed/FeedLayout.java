package org.weft.environment.feed;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.environment.field.DetectorTable;
import org.weft.environment.field.ReadingLog;
import org.weft.model.input.BadInputException;
import org.weft.model.table.TimeColumns.Meaning;
import org.weft.model.table.TimeGrid;

/**
 * What a feed's first readings show about all of them.
 *
 * @param grid its intervals
 * @param stampS how long after an interval's start its stamp lies
 * @param occupancyScale what turns its occupancies into percentages, or NaN if it has none
 */
record FeedLayout(TimeGrid grid, int stampS, double occupancyScale) {
  private static final int LONGEST_PERIOD_S = 900;

  /** Even free traffic covers a loop for about 0.006% of the time for each veh/h. */
  private static final double LEAST_PERCENT_PER_VEH_H = 0.002;

  private record Series(List<FeedReading> rows) implements TimeGrid.Series {
    @Override
    public int size() {
      return rows.size();
    }

    @Override
    public double timeS(int row) {
      return rows.get(row).timeS();
    }

    @Override
    public boolean repeatsValues(int row) {
      return rows.get(row).hasValuesOf(rows.get(row - 1));
    }
  }

  /**
   * The layout that some readings have.
   *
   * @param knownS the period, if it is known already
   * @param sampleS the period of a feed that has only one time
   */
  static FeedLayout of(
      String name,
      List<FeedReading> readings,
      DetectorTable tables,
      OptionalInt knownS,
      int sampleS,
      ReadingLog log) {
    Map<FeedChannel, Map<Double, FeedReading>> byChannel = new HashMap<>();
    readings.forEach(
        one ->
            byChannel
                .computeIfAbsent(one.channel(), first -> new TreeMap<>())
                .putIfAbsent(one.timeS(), one));
    List<Series> all =
        byChannel.values().stream().map(rows -> new Series(List.copyOf(rows.values()))).toList();
    int periodS =
        knownS.orElseGet(
            () ->
                TimeGrid.of(all)
                    .map(TimeGrid::intervalS)
                    .orElseGet(() -> commonestGapS(all).orElse(sampleS)));
    if (periodS > LONGEST_PERIOD_S) {
      throw new BadInputException(
          name,
          "has a reading every " + periodS + " s. Control needs one at least every 15 minutes.");
    }
    // A few stamps that are off must not decide where the intervals start.
    int phaseS =
        commonest(
                readings.stream()
                    .map(one -> Math.floorMod(Math.round(one.timeS()), (long) periodS)))
            .orElse(0L)
            .intValue();
    boolean marksEnds =
        tables.stamps() == Meaning.END
            || (tables.stamps() == Meaning.UNSTATED
                && periodS >= 60
                && TimeGrid.isLastMoment(phaseS, periodS));
    TimeGrid stamps = new TimeGrid(phaseS, periodS);
    boolean isRound = !tables.isWefts() && new TimeGrid(0, periodS).isNear(phaseS);
    long startS =
        marksEnds
            ? stamps.ofEnds().startS()
            : isRound ? periodS * Math.round((double) phaseS / periodS) : phaseS;
    return new FeedLayout(
        new TimeGrid(startS, periodS),
        (int) (phaseS - startS),
        tables.isWefts() ? 1 : occupancyScale(readings, periodS, log));
  }

  int periodS() {
    return grid.intervalS();
  }

  /** The interval that a stamp stands for. */
  long intervalOf(double timeS) {
    return grid.intervalAt(timeS - stampS);
  }

  /** When that interval ends. */
  long endOf(double timeS) {
    return grid.timeOf(intervalOf(timeS) + 1);
  }

  private static Optional<Integer> commonestGapS(List<Series> all) {
    return commonest(
            all.stream()
                .flatMap(
                    one ->
                        IntStream.range(1, one.size())
                            .mapToObj(row -> Math.round(one.timeS(row) - one.timeS(row - 1))))
                .filter(gapS -> gapS > 0))
        .map(Long::intValue);
  }

  private static Optional<Long> commonest(Stream<Long> values) {
    return values
        .collect(Collectors.groupingBy(value -> value, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey);
  }

  /** Headings rarely say whether an occupancy is a percentage, but the flows beside it do. */
  private static double occupancyScale(List<FeedReading> readings, int periodS, ReadingLog log) {
    double[] perVehH =
        readings.stream()
            .filter(one -> one.flow() > 0 && one.occupancy() > 0)
            .mapToDouble(
                one ->
                    one.occupancy() > 1
                        ? Double.MAX_VALUE
                        : one.occupancy() / (one.count(periodS) * 3600 / periodS))
            .sorted()
            .toArray();
    if (readings.stream().allMatch(one -> Double.isNaN(one.occupancy()))) {
      log.note("The feed has no occupancies, so they are worked out from its counts and speeds.");
      return Double.NaN;
    }
    if (perVehH.length > 0 && perVehH[perVehH.length / 2] < LEAST_PERCENT_PER_VEH_H) {
      log.note("The feed's occupancies are read as fractions of 1.");
      return 100;
    }
    return 1;
  }
}
