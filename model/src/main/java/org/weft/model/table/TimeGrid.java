package org.weft.model.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The regular intervals behind time stamps that may be early, late, missing or listed again.
 *
 * @param startS when the first interval starts
 * @param intervalS how long each lasts
 */
public record TimeGrid(long startS, int intervalS) {
  /** A gap may miss a whole number of intervals by this share of one. */
  private static final double JITTER = 0.3;

  /** A row that follows within this share of an interval lists the same reading again. */
  private static final double LATEST_REPEAT = 0.45;

  /** Clearly over half, so that long and short gaps in turn do not pass for missing rows. */
  private static final double FEWEST_SINGLES = 0.55;

  private static final double MOST_MISFITS = 0.05;
  private static final int SHORTEST_TO_THE_MINUTE_S = 300;
  private static final int MOST_LISTINGS = 3;
  private static final double LARGEST_SHIFT_S = 15;

  /** The rows of one detector or table, in strictly rising order of time. */
  public interface Series {
    /** How many rows there are. */
    int size();

    /** A row's time stamp. */
    double timeS(int row);

    /** Whether a row has the same values as the one before it. */
    boolean repeatsValues(int row);
  }

  /**
   * The grid of some series, or nothing if their times are uneven.
   *
   * <p>Where every reading is listed twice, the usual gap is not the interval. So the usual gaps
   * over one, two and three rows, and between changes of value, are all tried, the longest first.
   */
  public static Optional<TimeGrid> of(List<? extends Series> all) {
    DoubleStream overRows =
        IntStream.rangeClosed(1, MOST_LISTINGS)
            .mapToDouble(rows -> median(all.stream().flatMapToDouble(one -> gapsS(one, rows))));
    double betweenChanges = median(all.stream().flatMapToDouble(TimeGrid::gapsBetweenChangesS));
    return DoubleStream.concat(overRows, DoubleStream.of(betweenChanges))
        .filter(gapS -> gapS > 0)
        .boxed()
        .distinct()
        .sorted(Comparator.reverseOrder())
        .mapToInt(guessS -> Gaps.of(all, guessS).meanSingleS())
        .distinct()
        .map(betterS -> Gaps.of(all, betterS).meanSingleS())
        .filter(intervalS -> intervalS > 0 && Gaps.of(all, intervalS).fit(intervalS))
        .mapToObj(intervalS -> new TimeGrid(startS(all, intervalS), intervalS))
        .findFirst();
  }

  /**
   * Whether a stamp is the last second of an interval that is aligned with the clock, as 07:14:59
   * is, or the last minute of a long one, as 07:14 is.
   */
  public static boolean isLastMoment(double timeS, int intervalS) {
    double earlyS = intervalS * Math.ceil(timeS / intervalS) - timeS;
    return (earlyS > 0 && earlyS <= 1) || (earlyS == 60 && intervalS >= SHORTEST_TO_THE_MINUTE_S);
  }

  /**
   * The grid that these stamps stand for if they are the intervals' ends. An end may be given as
   * the last second or minute with a reading, so 07:13 and 07:14 also end the interval from 07:00.
   */
  public TimeGrid ofEnds() {
    int earlyS = Math.floorMod(-startS, intervalS);
    return new TimeGrid(startS - intervalS + (earlyS <= intervalS / 5 ? earlyS : 0), intervalS);
  }

  /** The number of the interval that starts nearest to a time. */
  public long intervalAt(double timeS) {
    return Math.round((timeS - startS) / intervalS);
  }

  /** When an interval starts. */
  public long timeOf(long interval) {
    return startS + interval * intervalS;
  }

  /** Whether a time is within a few seconds of an interval's start. */
  public boolean isNear(double timeS) {
    return Math.abs(timeS - timeOf(intervalAt(timeS)))
        <= Math.min(LARGEST_SHIFT_S, intervalS / 3.0);
  }

  /** The gaps between rows, measured in intervals of a trial length. */
  private record Gaps(long count, long misfits, long singles, double singlesS) {
    static Gaps of(List<? extends Series> all, double intervalS) {
      long count = 0;
      long misfits = 0;
      long singles = 0;
      double singlesS = 0;
      for (Series series : all) {
        for (int kept = 0, row = 1; row < series.size(); row++) {
          double intervals = (series.timeS(row) - series.timeS(kept)) / intervalS;
          if (intervals < LATEST_REPEAT) {
            misfits += series.repeatsValues(row) ? 0 : 1;
            continue;
          }
          count++;
          misfits += Math.abs(intervals - Math.rint(intervals)) > JITTER ? 1 : 0;
          if (intervals < 1.5) {
            singles++;
            singlesS += intervals * intervalS;
          }
          kept = row;
        }
      }
      return new Gaps(count, misfits, singles, singlesS);
    }

    /**
     * The mean of the gaps that are about one interval long, or 0. In a short table the jitter of
     * the first and last stamps shifts it, so a nearby half minute is preferred.
     */
    int meanSingleS() {
      double meanS = singles == 0 ? 0 : singlesS / singles;
      double roundS = 30 * Math.rint(meanS / 30);
      double missS = Math.abs(meanS - roundS);
      boolean isRound = missS <= 0.05 * roundS && missS * singles <= 2 * LARGEST_SHIFT_S;
      return (int) Math.rint(isRound ? roundS : meanS);
    }

    boolean fit(int intervalS) {
      return meanSingleS() == intervalS
          && singles > FEWEST_SINGLES * count
          && misfits <= MOST_MISFITS * count;
    }
  }

  /** A first stamp of 07:00:07 starts the interval of 07:00. */
  private static long startS(List<? extends Series> all, int intervalS) {
    double firstS =
        all.stream().filter(one -> one.size() > 0).mapToDouble(one -> one.timeS(0)).min().orElse(0);
    TimeGrid fromMidnight = new TimeGrid(0, intervalS);
    return fromMidnight.isNear(firstS)
        ? fromMidnight.timeOf(fromMidnight.intervalAt(firstS))
        : Math.round(firstS);
  }

  private static DoubleStream gapsS(Series series, int rows) {
    return IntStream.range(rows, series.size())
        .mapToDouble(row -> series.timeS(row) - series.timeS(row - rows));
  }

  private static DoubleStream gapsBetweenChangesS(Series series) {
    int[] changes =
        IntStream.range(1, series.size()).filter(r -> !series.repeatsValues(r)).toArray();
    return IntStream.range(1, changes.length)
        .mapToDouble(c -> series.timeS(changes[c]) - series.timeS(changes[c - 1]));
  }

  private static double median(DoubleStream values) {
    double[] sorted = values.toArray();
    Arrays.sort(sorted);
    int size = sorted.length;
    return size == 0 ? Double.NaN : (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
  }
}
