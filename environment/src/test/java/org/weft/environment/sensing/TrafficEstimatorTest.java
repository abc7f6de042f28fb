package org.weft.environment.sensing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.agents.ObservationBuilder;
import org.weft.agents.network.InputSet;
import org.weft.model.control.Measurement;

class TrafficEstimatorTest {
  private static final int METER = 3;

  private final SteadyLoops road = new SteadyLoops("");

  /** Six vehicles of 5 m cover a loop for half of 30 s: 100 veh/km, at a space mean of 7.2 km/h. */
  @Test
  void takesAJamsDensityFromOccupancyAndTheLengthThatItLearnt() {
    road.run(40, sample -> {});
    Measurement jam = road.run(1, sample -> road.set(sample, "g/1", 6, 50, 25));
    assertThat(jam.density()[road.cell(1, 0)]).isCloseTo(100, within(1.0));
    assertThat(jam.speed()[road.cell(1, 0)]).isCloseTo(7.2, within(0.1));
    assertThat(jam.density()[road.cell(1, 1)]).isCloseTo(12, within(1e-9));
  }

  /** Vehicles of 9 m at 95 km/h, and then at half that speed. */
  @Test
  void aSingleLoopLearnsItsLengthFromFreeFlow() {
    SteadyLoops single = new SteadyLoops("loops.stations = [{ segment = g, single = true }]");
    single.run(60, sample -> single.set(sample, "g/", 6, 6.82, Double.NaN));
    Measurement slow = single.run(1, sample -> single.set(sample, "g/", 6, 13.64, Double.NaN));
    assertThat(slow.speed()[single.cell(1, 0)]).isCloseTo(47.5, within(1.0));
  }

  @Test
  void aGapInAStandingQueueIsNoEmptyRoad() {
    road.run(40, sample -> {});
    road.run(1, sample -> road.set(sample, "g/1", 2, 60, 4));
    Measurement gap = road.run(2, sample -> road.setExactly(sample, "g/1", 0, 0, Double.NaN));
    assertThat(gap.density()[road.cell(1, 0)]).isGreaterThan(100);
  }

  @ParameterizedTest
  @CsvSource({"g/2, 960", "g/, 1440"})
  void theLanesBesideStandInAndThenTheStationsAround(String dead, double flow) {
    Measurement seen =
        road.run(
            10,
            sample -> {
              road.set(sample, "g/1", 6, 4, 100);
              road.set(sample, "w/3", 14, 9, 100);
              road.kill(sample, dead);
            });
    assertThat(seen.flow()[road.cell(1, 1)]).isCloseTo(flow, within(1e-9));
    assertThat(road.detectors.silentS()).containsOnly(0);
  }

  @Test
  void aStationBeyondReachDoesNotStandIn() {
    road.run(4, sample -> {});
    road.run(10, sample -> road.kill(sample, "w/", "d/", "g/"));
    assertThat(road.detectors.silentS()).containsExactly(0, 0, 300, 300, 0, 0, 0, 0);
  }

  @Test
  void aQueueIsWhatCameLessWhatLeft() {
    road.run(20, sample -> {});
    assertThat(road.detectors.lastSample().queue()[1]).isZero();
    road.applied[METER] = 0.2;
    Measurement metered = road.run(8, sample -> road.set(sample, "on/passage", 3, 10, Double.NaN));
    // 24 more are on the ramp, and so are the four that were driving along it.
    assertThat(metered.queue()[1]).isCloseTo(28, within(2.0));
    assertThat(metered.arrivals()[1]).isEqualTo(720);
    assertThat(metered.entryFlow()[1]).isEqualTo(360);
  }

  @Test
  void aQueueGoesOnGrowingBeyondItsLoop() {
    road.run(40, sample -> {});
    road.applied[METER] = 0.2;
    double before =
        road.run(8, sample -> road.set(sample, "on/passage", 3, 10, Double.NaN)).queue()[1];
    Measurement full =
        road.run(
            10,
            sample -> {
              road.set(sample, "on/passage", 3, 10, Double.NaN);
              road.set(sample, "on/queue", 3, 55, Double.NaN);
            });
    assertThat(full.queue()[1] - before).isBetween(30.0, 38.0);
    assertThat(full.arrivals()[1]).isBetween(720.0, 800.0);
  }

  @Test
  void aLoopThatCountsTooManyBuildsNoQueue() {
    Measurement free = road.run(200, sample -> road.set(sample, "on/queue", 7, 7, Double.NaN));
    assertThat(free.queue()[1]).isZero();
  }

  @Test
  void aQuietRampWithoutAQueueLoopHasNoQueue() {
    SteadyLoops night = new SteadyLoops("loops.absent = [on/queue]");
    for (int vehicle = 0; vehicle < 20; vehicle++) {
      night.run(1, sample -> night.set(sample, "on/", 1, 1, Double.NaN));
      Measurement quiet = night.run(5, sample -> night.setExactly(sample, "on/", 0, 0, Double.NaN));
      assertThat(quiet.queue()[1]).isZero();
    }
  }

  @Test
  void aDeadRampFollowsTheDemandTableAndItsMeter() {
    road.applied[METER] = 0.2;
    Measurement guessed = road.run(10, sample -> road.kill(sample, "on/"));
    assertThat(guessed.queue()[1]).isCloseTo((720 - 360) / 12.0, within(1e-6));
  }

  /** Whatever the loops of the second bottleneck report, the agents of the first see the same. */
  @Property(tries = 20, seed = "1")
  void anAgentNeedsOnlyTheStationsNearIt(@ForAll long seed) {
    SteadyLoops spoilt = new SteadyLoops("");
    SteadyLoops sound = new SteadyLoops("");
    SplittableRandom random = new SplittableRandom(seed);
    Measurement one =
        spoilt.run(
            12,
            sample -> {
              spoilt.kill(sample, "w/");
              for (String far : List.of("far/", "g2/", "w2/", "on2/", "end/")) {
                spoilt.set(
                    sample, far, random.nextInt(45), random.nextInt(100), random.nextInt(150));
              }
            });
    Measurement other = sound.run(12, sample -> sound.kill(sample, "w/"));
    for (InputSet inputs : InputSet.values()) {
      ObservationBuilder builder = new ObservationBuilder(sound.scenario.corridor(), inputs);
      for (int a = 0; a <= METER; a++) {
        assertThat(builder.of(a, one, one, sound.applied))
            .containsExactly(builder.of(a, other, other, sound.applied));
      }
      assertThat(builder.of(METER + 1, one, one, sound.applied))
          .isNotEqualTo(builder.of(METER + 1, other, other, sound.applied));
    }
  }
}
