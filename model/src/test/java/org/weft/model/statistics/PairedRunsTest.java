package org.weft.model.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PairedRunsTest {
  private static final String TIME = "total_time_spent_veh_h";
  private static final double[][] RUNS = {{90, 100}, {210, 190}, {45, 60}, {300, 330}};
  private static final double[][] REFERENCE = {{100, 120}, {200, 205}, {60, 62}, {400, 350}};

  /** The answers are from SciPy's {@code t.interval} over each road's mean log ratio. */
  @Test
  void leavesOutARoadOnWhichAnyRunLacksTheMeasure() {
    List<PairedRuns.Sample> runs =
        List.of(
            new PairedRuns.Sample("jammed", "1", 0.1),
            new PairedRuns.Sample("jammed", "2", Double.NaN),
            new PairedRuns.Sample("calm", "1", 0.4),
            new PairedRuns.Sample("calm", "2", 0.6));

    assertThat(PairedRuns.mean(runs).mean()).isEqualTo(0.5);
    assertThat(new PairedRuns("risk", runs, runs).units(true)).isEqualTo(1);
  }

  @Test
  void givesTheGeometricMeanWithTheRoadAsTheUnit() {
    PairedRuns pairs = new PairedRuns(TIME, samples(RUNS), samples(REFERENCE));

    assertThat(pairs.ratio().mean()).isCloseTo(0.88449888, within(1e-7));
    assertThat(pairs.ratio().low()).isCloseTo(0.78656411, within(1e-7));
    assertThat(pairs.ratio().high()).isCloseTo(0.99462746, within(1e-7));
    assertThat(pairs.ratioByRoad().values().stream().mapToDouble(Estimate::mean).toArray())
        .containsExactly(
            new double[] {0.8660254, 0.98649416, 0.85194275, 0.84091787}, within(1e-7));
  }

  @Test
  void leavesOutRunsWithoutAPartner() {
    PairedRuns pairs = new PairedRuns(TIME, samples(RUNS), samples(new double[][] {{100}}));

    assertThat(pairs.ratio().mean()).isCloseTo(0.9, within(1e-12));
    assertThat(pairs.ratio().low()).isNaN();
    assertThat(pairs.difference().mean()).isEqualTo(-10);
  }

  @Test
  void countsNoConflictAsHalfOfOne() {
    PairedRuns some =
        new PairedRuns(
            "conflicts", samples(new double[][] {{0}, {0}}), samples(new double[][] {{0}, {2}}));
    PairedRuns none =
        new PairedRuns("conflicts", samples(new double[][] {{0}}), samples(new double[][] {{0}}));

    assertThat(some.ratio().mean()).isCloseTo(0.5, within(1e-12));
    assertThat(none.ratio().mean()).isNaN();
  }

  @Property(seed = "1", tries = 100)
  void swappingTheReferenceInvertsTheRatio(
      @ForAll @Size(4) List<@DoubleRange(min = 0, max = 500) Double> delays) {
    List<PairedRuns.Sample> one = samples(new double[][] {{delays.get(0)}, {delays.get(1)}, {7}});
    List<PairedRuns.Sample> other = samples(new double[][] {{delays.get(2)}, {delays.get(3)}, {9}});

    Estimate forward = new PairedRuns("delay_veh_h", one, other).ratio();
    Estimate backward = new PairedRuns("delay_veh_h", other, one).ratio();

    assertThat(forward.mean() * backward.mean()).isCloseTo(1, within(1e-9));
    assertThat(forward.low() * backward.high()).isCloseTo(1, within(1e-9));
  }

  private static List<PairedRuns.Sample> samples(double[][] byRoadAndSeed) {
    List<PairedRuns.Sample> samples = new ArrayList<>();
    for (int road = 0; road < byRoadAndSeed.length; road++) {
      for (int seed = 0; seed < byRoadAndSeed[road].length; seed++) {
        samples.add(new PairedRuns.Sample("road" + road, "seed" + seed, byRoadAndSeed[road][seed]));
      }
    }
    return samples;
  }
}
