package org.weft.environment.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.hipparchus.random.RandomDataGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.agents.Baselines;
import org.weft.agents.Decision;
import org.weft.agents.network.Action;
import org.weft.environment.control.CommandLog.Change;
import org.weft.environment.control.CommandLog.Source;
import org.weft.environment.sensing.Measurements;
import org.weft.model.control.Measurement;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class GuardTest {
  private static final int METER = 3;
  private static final boolean[] NONE_STUCK = new boolean[4];

  private final Scenario weave = Scenarios.load("weave", "guard.longest-wait=null");
  private final Guard guard = new Guard(weave);
  private final Measurement road = Measurements.copy(Measurement.emptyRoad(weave.corridor(), 0));

  @Test
  void prefersTheAgentThenTheBaselineThenItsOwnRule() {
    guard.accept(new Baselines(0, new double[] {60, 60, Double.NaN, 0.8}, 5));
    List<CommandLog> log = guard.apply(0, Map.of(0, decision(0, 62)), road, NONE_STUCK);
    assertThat(log)
        .extracting(CommandLog::source)
        .containsExactly(Source.AGENT, Source.BASELINE, Source.FALLBACK, Source.BASELINE);
    assertThat(guard.applied()).containsExactly(60, 60, 80, 0.8);
  }

  @Test
  void fallsBackOnceTheBaselineIsStale() {
    guard.accept(new Baselines(0, new double[] {40, 40, 40, 0.5}, 5));
    for (int step = 0; step < 6; step++) {
      assertThat(guard.apply(step, Map.of(), road, NONE_STUCK).get(0).source())
          .isEqualTo(Source.BASELINE);
    }
    Arrays.fill(road.density(), 39);
    guard.apply(6, Map.of(), road, NONE_STUCK);
    // ALINEA: 0.5 + 40 · (30 − 39) / 1800.
    assertThat(guard.applied()).containsExactly(new double[] {60, 60, 60, 0.3}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, -1, 39.9, 1e9})
  void followsTheBaselineInsteadOfGarbage(double garbage) {
    guard.accept(new Baselines(0, new double[] {70, 80, 80, 1}, 5));
    CommandLog sign = guard.apply(0, Map.of(0, decision(0, garbage)), road, NONE_STUCK).get(0);
    assertThat(sign).isEqualTo(new CommandLog(70, 0, garbage, 70, Source.BASELINE, Change.INVALID));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, Double.NEGATIVE_INFINITY, -1, 0, 1e9})
  void fallsBackInsteadOfFollowingAGarbledBaseline(double garbage) {
    guard.accept(new Baselines(0, new double[] {garbage, garbage, garbage, garbage}, 5));

    assertThat(guard.apply(0, Map.of(), road, NONE_STUCK))
        .extracting(CommandLog::source)
        .containsOnly(Source.FALLBACK);
    assertThat(guard.applied()).containsExactly(80, 80, 80, 1);
  }

  @Test
  void recordsWhyItChangedACommand() {
    guard.accept(new Baselines(0, new double[] {40, 70, 78, 0.8}, 5));
    road.queue()[1] = 200;
    assertThat(guard.apply(0, Map.of(), road, new boolean[] {false, true, false, false}))
        .extracting(CommandLog::change)
        .containsExactly(Change.LIMIT, Change.STUCK, Change.ROUNDING, Change.QUEUE);
  }

  @ParameterizedTest
  @CsvSource({"400, 72", "656.25, 70", "945, 68", "1286.25, 66"})
  void fillsARampUpToItsReserveForBursts(double arrivalsVehH, double longest) {
    assertThat(longestQueue(guard, arrivalsVehH)).isCloseTo(longest, within(1e-6));
  }

  /** Shutting a meter on a short queue is the risky case, for it then needs three steps to open. */
  @Test
  void randomArrivalsRarelyOverflowARampThatIsShutAgainAndAgain() {
    RandomDataGenerator random = new RandomDataGenerator(1);
    int overflows = 0;
    for (int run = 0; run < 200; run++) {
      Guard tested = new Guard(weave);
      double longest = 0;
      road.queue()[1] = 0;
      for (int step = 0; step < 45; step++) {
        double wanted = step / 4 % 2 == 0 ? 1 : 0.1;
        tested.accept(new Baselines(step, new double[] {80, 80, 80, wanted}, 1));
        double rate = tested.apply(step, Map.of(), road, NONE_STUCK).get(METER).applied();
        road.arrivals()[1] = 30.0 * random.nextPoisson(43);
        tested.count(List.of(road));
        road.queue()[1] = Math.max(0, road.queue()[1] + road.arrivals()[1] / 30 - 60 * rate);
        longest = Math.max(longest, road.queue()[1]);
      }
      overflows += longest > 1.2 * 80 ? 1 : 0;
    }
    assertThat(overflows).isLessThanOrEqualTo(2);
  }

  @Test
  void letsARampOverflowIfAskedTo() {
    Guard lax =
        new Guard(Scenarios.load("weave", "guard={open-full-ramps=false, longest-wait=null}"));
    assertThat(longestQueue(lax, 900)).isGreaterThan(500);
  }

  @Test
  void lowersTheNeighboursOfALowSign() {
    Guard free =
        new Guard(Scenarios.load("weave", "corridor.speed-limit=100", "limits.speed-step=60"));
    free.accept(new Baselines(0, new double[] {100, 40, 100, 1}, 5));

    assertThat(free.apply(0, Map.of(), road, NONE_STUCK))
        .extracting(CommandLog::change)
        .containsExactly(Change.NEIGHBOUR, Change.NONE, Change.NEIGHBOUR, Change.NONE);
    assertThat(free.applied()).containsExactly(40, 40, 60, 1);
  }

  @ParameterizedTest
  @CsvSource({"30, 4", "60, 2", "90, 2", "120, 1"})
  void aLoweredLimitStandsForTwoMinutes(int stepS, int steps) {
    Guard quick = new Guard(Scenarios.load("weave", "control.step=" + stepS, "control.cycle=720"));
    quick.accept(new Baselines(0, new double[] {60, 80, 80, 1}, 1));
    quick.apply(0, Map.of(), road, NONE_STUCK);
    quick.accept(new Baselines(1, new double[] {80, 80, 80, 1}, 10));

    for (int step = 1; step < steps; step++) {
      assertThat(quick.apply(step, Map.of(), road, NONE_STUCK).get(0))
          .isEqualTo(new CommandLog(80, 0, 80, 60, Source.BASELINE, Change.HOLD));
    }
    assertThat(quick.apply(steps, Map.of(), road, NONE_STUCK).get(0).applied()).isEqualTo(80);
    quick.accept(new Baselines(steps + 1, new double[] {70, 80, 80, 1}, 1));
    assertThat(quick.apply(steps + 1, Map.of(), road, NONE_STUCK).get(0).applied())
        .as("a blank sign is never held")
        .isEqualTo(70);
  }

  /** Single vehicles come at random to a meter that a baseline wants shut. */
  @ParameterizedTest
  @CsvSource({"120, 250", "120, 600", "120, 1100", "30, 600", "300, 600"})
  void noVehicleWaitsForFourMinutes(int stepS, double arrivalsVehH) {
    Scenario scenario =
        Scenarios.load("weave", "control.step=" + stepS, "guard.open-full-ramps=false");
    Guard tested = new Guard(scenario);
    tested.accept(new Baselines(0, new double[] {80, 80, 80, 0.1}, 1000));
    RandomDataGenerator random = new RandomDataGenerator(2);
    Deque<Integer> arrivalTimes = new ArrayDeque<>();
    double credit = 0;
    int longestS = 0;
    for (int step = 0; step < 3600 / stepS; step++) {
      road.queue()[1] = arrivalTimes.size();
      double rate = tested.apply(step, Map.of(), road, NONE_STUCK).get(METER).applied();
      List<Measurement> samples = new ArrayList<>();
      for (int second = step * stepS; second < (step + 1) * stepS; second++) {
        if (second % 30 == 0) {
          samples.add(sampleOf30Seconds());
        }
        if (random.nextDouble() < arrivalsVehH / 3600) {
          arrivalTimes.add(second);
          samples.get(samples.size() - 1).arrivals()[1] += 120;
        }
        credit = Math.min(1, credit) + rate * 1800 / 3600;
        if (credit >= 1 && !arrivalTimes.isEmpty()) {
          credit--;
          longestS = Math.max(longestS, second - arrivalTimes.remove());
        }
      }
      tested.count(samples);
    }
    assertThat(longestS).as("it meters, but not for too long").isBetween(150, 240);
  }

  private Measurement sampleOf30Seconds() {
    double[] none = new double[2];
    return new Measurement(
        0,
        30,
        road.density(),
        road.speed(),
        road.flow(),
        none,
        new double[2],
        none,
        none,
        road.thirds(),
        0);
  }

  /** A point queue behind a meter that a baseline wants shut. */
  private double longestQueue(Guard tested, double arrivalsVehH) {
    tested.accept(new Baselines(0, new double[] {80, 80, 80, 0.1}, 100));
    road.arrivals()[1] = arrivalsVehH;
    double longest = 0;
    for (int step = 0; step < 60; step++) {
      tested.count(List.of(road));
      double rate = tested.apply(step, Map.of(), road, NONE_STUCK).get(METER).applied();
      road.queue()[1] = Math.max(0, road.queue()[1] + (arrivalsVehH - 1800 * rate) / 30);
      longest = Math.max(longest, road.queue()[1]);
    }
    return longest;
  }

  private static Decision decision(int actuator, double command) {
    return new Decision(0, actuator, command, 60, 1, new Action(0, 0), false);
  }
}
