package org.weft.model.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.weft.model.scenario.Scenarios;

class LimitsTest {
  private static final Limits EXPRESSWAY = Limits.of(Scenarios.load("expressway"));
  private static final double[] WILD = {Double.NaN, 1e9, -1e9, 0, Double.POSITIVE_INFINITY};

  @Test
  void stepsTowardsAFarCommand() {
    Limits weave = Limits.of(Scenarios.load("weave"));
    double[] first = weave.legalise(new double[] {40, 74.9, 75.1, 0.1}, weave.open());
    assertThat(first).containsExactly(new double[] {60, 70, 80, 0.7}, within(1e-12));
    assertThat(weave.legalise(new double[] {40, 0, Double.NaN, 0.1}, first))
        .containsExactly(new double[] {40, 50, 70, 0.4}, within(1e-12));
  }

  @Test
  void lowersTheSignsAroundALowOne() {
    double[] wanted = EXPRESSWAY.open();
    wanted[4] = 40;
    double[] legal = EXPRESSWAY.legalise(wanted, EXPRESSWAY.legalise(wanted, EXPRESSWAY.open()));
    // Lane 1's signs are actuators 0, 4 and 8.
    assertThat(legal).containsExactly(60, 80, 80, 1, 40, 60, 80, 1, 60, 80, 80, 1);
  }

  @Property(tries = 200, seed = "1")
  void anyWishGivesLegalCommands(@ForAll long seed) {
    Random random = new Random(seed);
    double[] previous = EXPRESSWAY.open();
    for (int step = 0; step < 20; step++) {
      double[] wanted = new double[previous.length];
      boolean[] stuck = new boolean[previous.length];
      for (int a = 0; a < wanted.length; a++) {
        double sensible = random.nextDouble() * (a % 4 == 3 ? 1.2 : 100);
        wanted[a] = random.nextInt(5) == 0 ? WILD[random.nextInt(WILD.length)] : sensible;
        stuck[a] = random.nextInt(6) == 0;
      }
      double[] legal = EXPRESSWAY.legalise(wanted, previous, stuck);
      for (int a = 0; a < legal.length; a++) {
        double change = Math.abs(legal[a] - previous[a]);
        if (a % 4 == 3) {
          assertThat(legal[a]).isBetween(0.1, 1.0);
          assertThat(change).isLessThanOrEqualTo(stuck[a] ? 0 : 0.3 + 1e-9);
        } else {
          assertThat(legal[a]).isIn(40.0, 50.0, 60.0, 70.0, 80.0);
          assertThat(legal[a] - legal[a % 4 == 0 ? a : a - 1]).isBetween(0.0, 20.0);
          assertThat(change).isLessThanOrEqualTo(stuck[a] ? 0 : 20);
          assertThat(legal[a]).isCloseTo(legal[a < 4 ? a + 4 : a - 4], within(20.0));
        }
      }
      previous = legal;
    }
  }

  @Test
  void stepsAcrossTheLanesOfAGantry() {
    Limits weave = Limits.of(Scenarios.load("weave", "limits.lane-step=10"));
    double[] wanted = {40, 80, 80, 1};
    double[] first = weave.legalise(wanted, weave.open());
    assertThat(first).containsExactly(60, 70, 80, 1);
    assertThat(weave.legalise(wanted, first)).containsExactly(40, 50, 60, 1);
    boolean[] innerStuck = {false, false, true, false};
    assertThat(weave.legalise(wanted, first, innerStuck)).containsExactly(60, 70, 80, 1);
  }

  @Test
  void aLaneStepOfZeroGivesAGantryItsLowestLimit() {
    Limits weave = Limits.of(Scenarios.load("weave", "limits.lane-step=0"));
    assertThat(weave.legalise(new double[] {80, 60, 70, 1}, weave.open()))
        .containsExactly(60, 60, 60, 1);
  }

  @Test
  void thePapersRulesLeaveTheLanesFree() {
    Limits weave =
        Limits.of(Scenarios.load(System.getProperty("weft.home") + "/configs/paper-weave.conf"));
    double[] wanted = {45, 80, 40, 1};
    assertThat(weave.legalise(wanted, weave.legalise(wanted, weave.open())))
        .containsExactly(wanted);
    assertThat(weave.holdS()).isZero();
  }

  /** The oracle tries every command of one gantry. */
  @Property(tries = 100, seed = "3")
  void aGantrySettlesOnTheHighestLegalLimitsThatWereNotExceeded(@ForAll long seed) {
    Limits weave = Limits.of(Scenarios.load("weave", "corridor.speed-limit=120"));
    Random random = new Random(seed);
    double[] wanted = random.ints(4, 4, 13).mapToDouble(tens -> 10 * tens).toArray();
    double[] best = {0, 0, 0, 1};
    for (int outer = 40; outer <= wanted[0]; outer += 10) {
      for (int middle = outer; middle <= Math.min(wanted[1], outer + 20); middle += 10) {
        for (int inner = middle; inner <= Math.min(wanted[2], middle + 20); inner += 10) {
          best =
              outer + middle + inner > best[0] + best[1] + best[2]
                  ? new double[] {outer, middle, inner, 1}
                  : best;
        }
      }
    }
    double[] commands = weave.open();
    for (int step = 0; step < 4; step++) {
      commands = weave.legalise(wanted, commands);
    }
    assertThat(commands).containsExactly(best);
  }

  @Test
  void signsInMphCountDownFromTheRoadsLimit() {
    Limits weave =
        Limits.of(
            Scenarios.load(
                "weave", "corridor.speed-limit=105", "limits.unit=mph", "limits.speed-step=5"));
    List<Double> shown = new ArrayList<>();
    double[] commands = weave.open();
    for (int step = 0; step < 10; step++) {
      shown.add(weave.displayed(0, commands[0]));
      commands = weave.legalise(new double[] {0, 105, 104, 1}, commands);
    }
    assertThat(shown).containsExactly(65.0, 60.0, 55.0, 50.0, 45.0, 40.0, 35.0, 30.0, 25.0, 25.0);
    assertThat(commands)
        .containsExactly(new double[] {40.2336, 56.32704, 72.42048, 1}, within(1e-9));
  }

  @Property(tries = 60, seed = "2")
  void everyBoundHoldsAtOnceInEitherUnit(@ForAll long seed) {
    Random random = new Random(seed);
    boolean mph = random.nextBoolean();
    int laneStep = 5 * random.nextInt(5);
    int spatialStep = 5 + 5 * random.nextInt(4);
    int speedStep = 5 + 5 * random.nextInt(4);
    int road = new int[] {80, 89, 100, 105, 113}[random.nextInt(5)];
    Limits limits =
        Limits.of(
            Scenarios.load(
                "expressway",
                "limits.unit=" + (mph ? "mph" : "kmh"),
                "limits.lane-step=" + laneStep,
                "limits.spatial-step=" + spatialStep,
                "limits.speed-step=" + speedStep,
                "corridor.speed-limit=" + road));
    double[] previous = limits.open();
    for (int step = 0; step < 30; step++) {
      double[] wanted = random.doubles(previous.length, 0, 150).toArray();
      boolean[] stuck = new boolean[previous.length];
      stuck[random.nextInt(stuck.length)] = true;
      double[] legal = limits.legalise(wanted, previous, stuck);
      assertThat(limits.legalise(legal, previous, stuck)).containsExactly(legal);
      for (int a = 0; a < legal.length; a++) {
        assertThat(legal[a]).isCloseTo(previous[a], within(stuck[a] ? 0 : limits.step(a) + 1e-9));
        if (a % 4 < 3) {
          double shown = limits.displayed(a, legal[a]);
          assertThat(legal[a] == road || shown % 5 == 0).isTrue();
          assertThat(shown)
              .isCloseTo(limits.displayed(a, previous[a]), within(speedStep + 1e-9))
              .isCloseTo(limits.displayed(a, legal[a / 4 * 4 + 1]), within(laneStep + 1e-9))
              .isCloseTo(limits.displayed(a, legal[4 + a % 4]), within(spatialStep + 1e-9));
        }
      }
      previous = legal;
    }
  }
}
