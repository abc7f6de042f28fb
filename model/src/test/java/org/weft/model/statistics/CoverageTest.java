package org.weft.model.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.statistics.PairedRuns.Sample;

/** Intervals hold the true difference 95 times in 100, on simulated runs whose truth is known. */
class CoverageTest {
  private static final String TIME = "total_time_spent_veh_h";
  private static final int STUDIES = 2000;
  private static final double TRUTH = -8;

  /** Three standard errors of a share of 0.95 among that many studies. */
  private static final double CHANCE = 3 * Math.sqrt(0.95 * 0.05 / STUDIES);

  private final Random random = new Random(1);

  /** Runs with the true difference, and their reference's, which share each seed's traffic. */
  private final class Study {
    final List<Sample> runs = new ArrayList<>();
    final List<Sample> reference = new ArrayList<>();

    Study addSeeds(int total, boolean areAdded, double... trainingEffects) {
      for (int seed = reference.size(); seed < total; seed++) {
        double traffic = 400 + 30 * random.nextGaussian();
        reference.add(new Sample("", "" + seed, 1, areAdded, traffic));
        for (int t = 0; t < trainingEffects.length; t++) {
          double value = traffic + TRUTH + trainingEffects[t] + 10 * random.nextGaussian();
          runs.add(new Sample("", "" + seed, t + 1, areAdded, value));
        }
      }
      return this;
    }

    PairedRuns pairs() {
      return new PairedRuns(TIME, runs, reference);
    }

    boolean covers() {
      Estimate difference = pairs().difference();
      return difference.low() <= TRUTH && TRUTH <= difference.high();
    }
  }

  @Test
  void addingSeedsUntilAMarginKeepsTheCoverageWhereStoppingAtFirstSightDoesNot() {
    double stein =
        share(
            () -> {
              Study study = new Study().addSeeds(3, false, 0);
              for (long needed; (needed = study.pairs().seedsForMargin(2)) > study.runs.size(); ) {
                study.addSeeds((int) needed, true, 0);
              }
              assertThat(study.pairs().changePercent(false).margin()).isLessThanOrEqualTo(2);
              return study.covers();
            });
    double atFirstSight =
        share(
            () -> {
              Study study = new Study().addSeeds(3, false, 0);
              while (study.pairs().changePercent(false).margin() > 2) {
                study.addSeeds(study.runs.size() + 1, false, 0);
              }
              return study.covers();
            });

    assertThat(stein).isCloseTo(0.95, within(CHANCE));
    assertThat(atFirstSight).isLessThan(0.95 - CHANCE);
  }

  @ParameterizedTest
  @CsvSource({"2, 20", "3, 20", "3, 0", "5, 5"})
  void anIntervalOverTrainingsIncludesTheirSpread(int trainings, double spread) {
    double covered =
        share(
            () -> {
              double[] effects = new double[trainings];
              Arrays.setAll(effects, t -> spread * random.nextGaussian());
              return new Study().addSeeds(5, false, effects).covers();
            });

    assertThat(covered).isGreaterThan(0.95 - CHANCE);
  }

  /** R's power.t.test gives 33.4 pairs for half a standard deviation, and 198.2 for a fifth. */
  @ParameterizedTest
  @CsvSource({"0.5, 34", "0.2, 199"})
  void theSeedsThatSettleADifferenceAreThoseOfAPowerCalculation(double effect, int seeds) {
    List<Sample> runs = new ArrayList<>();
    List<Sample> reference = new ArrayList<>();
    for (int seed = -1; seed <= 1; seed++) {
      runs.add(new Sample("", "" + seed, 100 + effect + seed));
      reference.add(new Sample("", "" + seed, 100));
    }
    PairedRuns pairs = new PairedRuns(TIME, runs, reference);

    assertThat(pairs.sizeToSettle(false, 1000)).contains(new PairedRuns.StudySize(seeds, 1));
    assertThat(pairs.sizeToSettle(false, seeds - 1)).isEmpty();
  }

  private static double share(BooleanSupplier study) {
    return IntStream.range(0, STUDIES).filter(each -> study.getAsBoolean()).count()
        / (double) STUDIES;
  }
}
