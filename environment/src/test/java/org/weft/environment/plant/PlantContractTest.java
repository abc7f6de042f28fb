package org.weft.environment.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.environment.macro.MacroPlant;
import org.weft.environment.micro.MicroPlant;
import org.weft.environment.sumo.Sumo;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.loop.Loop;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.ModelKind;

/** What a controller may rely on, whichever plant it runs on. */
@ParameterizedClass
@ValueSource(strings = {"SUMO", "MICRO", "LMETANET", "METANET"})
final class PlantContractTest {
  private static final Sumo SUMO = new Sumo();

  @TempDir private Path folder;
  private final String kind;

  PlantContractTest(String kind) {
    this.kind = kind;
  }

  @AfterAll
  static void endSumo() {
    SUMO.close();
  }

  @Test
  void everySampleBalancesAndHoldsOnlyRealValues() throws IOException {
    Scenario scenario = TestScenarios.weave(folder, 1500, 1200);
    double came = 0;
    double presentBefore = 0;
    try (Plant plant = open(scenario, 1001)) {
      for (int sample = 1; sample <= 20; sample++) {
        Measurement seen = plant.advance(new double[] {60, 80, 0.2});
        Tally tally = plant.tally();
        came += Arrays.stream(seen.arrivals()).sum() / 120;
        double present = tally.onRoad() + tally.waiting();

        assertThat(seen.timeS()).isEqualTo(7 * 3600 + 30 * sample);
        assertThat(tally.arrived() + present).isCloseTo(tally.demanded(), within(0.05));
        assertThat(came).isCloseTo(tally.demanded(), within(1.0));
        assertThat(120 * seen.timeSpentVehH())
            .isCloseTo((present + presentBefore) / 2, within(8.0));
        assertThat(seen.density()).hasSize(9);
        assertThat(seen.thirds()).singleElement().matches(thirds -> thirds.lanes() == 3);
        assertThat(
                Stream.of(seen.density(), seen.speed(), seen.flow(), seen.queue(), seen.exitFlow())
                    .flatMapToDouble(Arrays::stream))
            .allMatch(value -> value >= 0 && Double.isFinite(value));
        presentBefore = present;
      }
    }
  }

  @Test
  void aSeedRepeatsAndGivesEveryControllerTheSameTraffic() throws IOException {
    Scenario scenario = TestScenarios.weave(folder, 1000, 500);
    List<Measurement> open = run(scenario, 1001, 80, 80, 1);

    assertThat(run(scenario, 1001, 80, 80, 1))
        .usingRecursiveComparison()
        .withEqualsForType(Double::equals, Double.class)
        .isEqualTo(open);
    List<Measurement> controlled = run(scenario, 1001, 40, 40, 0.1);
    for (int i = 0; i < open.size(); i++) {
      assertThat(controlled.get(i).arrivals()).containsExactly(open.get(i).arrivals(), within(0.5));
    }
    assertThat(TestScenarios.settled(run(scenario, 1002, 80, 80, 1), seen -> seen.arrivals()[0]))
        .isNotEqualTo(TestScenarios.settled(open, seen -> seen.arrivals()[0]));
  }

  @Test
  void aMeterReleasesItsShareOfCapacityAndTheRestQueues() throws IOException {
    // With Table 1's diagram a lane carries 1,577 veh/h, and would hold back what the meter lets
    // go.
    Scenario roomy =
        TestScenarios.weave(folder, 100, 2400, "traffic-model.lmetanet.critical-density=65");
    for (double rate : new double[] {0.1, 0.5, 0.9}) {
      List<Measurement> samples = run(roomy, 1001, 80, 80, rate);
      double held =
          samples.stream().mapToDouble(seen -> seen.arrivals()[1] - seen.entryFlow()[1]).sum()
              / 120;

      assertThat(TestScenarios.settled(samples, seen -> seen.entryFlow()[1]))
          .isCloseTo(rate * 1800, withinPercentage(5));
      assertThat(samples.get(19).queue()[1]).isGreaterThan(60).isCloseTo(held, within(15.0));
    }
  }

  @Test
  void aLimitSlowsItsSegment() throws IOException {
    Scenario scenario = TestScenarios.weave(folder, 1000, 200);

    assertThat(TestScenarios.settled(run(scenario, 1001, 40, 40, 1), seen -> seen.speed()[2]))
        .isLessThan(
            TestScenarios.settled(run(scenario, 1001, 80, 80, 1), seen -> seen.speed()[2]) - 3);
  }

  @Test
  void loopsCountWhatFlowsAndShowAFullRamp() throws IOException {
    Scenario scenario =
        TestScenarios.weave(
            folder, 1200, 1200, "loops.stations=[{segment=a}, {segment=d, single=true}]");
    List<String> ids = Loops.of(scenario).all().stream().map(Loop::id).toList();
    List<Measurement> truth = new ArrayList<>();
    List<LoopSample> samples = new ArrayList<>();
    try (Plant plant = open(scenario, 1001)) {
      for (int sample = 0; sample < 20; sample++) {
        truth.add(plant.advance(new double[] {80, 80, 0.2}));
        samples.add(plant.loops());
      }
    }
    ToDoubleFunction<String> counted =
        id -> samples.stream().mapToDouble(sample -> sample.count()[ids.indexOf(id)]).sum();
    ToDoubleFunction<ToDoubleFunction<Measurement>> flowed =
        flow -> truth.stream().mapToDouble(flow).sum() / 120;

    assertThat(samples)
        .extracting(LoopSample::timeS)
        .isEqualTo(truth.stream().map(Measurement::timeS).toList());
    assertThat(counted.applyAsDouble("a/1") + counted.applyAsDouble("a/2"))
        .isCloseTo(
            flowed.applyAsDouble(seen -> seen.flow()[0] + seen.flow()[1]), withinPercentage(8));
    assertThat(counted.applyAsDouble("on <1>/passage"))
        .isCloseTo(flowed.applyAsDouble(seen -> seen.entryFlow()[1]), within(3.0));
    assertThat(counted.applyAsDouble("off/exit"))
        .isCloseTo(flowed.applyAsDouble(seen -> seen.exitFlow()[0]), within(2.0));
    // The ramp's storage of 20 lies between its loops.
    assertThat(counted.applyAsDouble("on <1>/queue") - counted.applyAsDouble("on <1>/passage"))
        .isBetween(13.0, 23.0);
    for (LoopSample sample : samples.subList(10, 20)) {
      assertThat(sample.durationS()).isEqualTo(30);
      assertThat(Arrays.stream(sample.occupancy()))
          .hasSameSizeAs(ids)
          .allMatch(share -> share >= 0 && share <= 100);
      assertThat(sample.occupancy()[ids.indexOf("on <1>/queue")]).isGreaterThan(20);
      assertThat(sample.occupancy()[ids.indexOf("on <1>/passage")]).isLessThan(20);
      for (int i = 0; i < ids.size(); i++) {
        if (ids.get(i).startsWith("a/") && sample.count()[i] > 0) {
          assertThat(sample.speed()[i]).isBetween(40.0, 110.0);
        } else {
          assertThat(sample.speed()[i]).isNaN();
        }
      }
    }
  }

  @Test
  void aMetersDelayFallsOnItsRampAndAllDelayHasAPlace() throws IOException {
    Scenario scenario = TestScenarios.weave(folder, 800, 900, "run.to=07:06");
    try (Plant plant = open(scenario, 1001)) {
      TestScenarios.run(plant, scenario, 80, 80, 0.2);
      TripTotals trips = plant.trips().orElseThrow();
      double waitedS =
          3600
              * plant.tally().waits().stream()
                  .mapToDouble(Tally.EntryWait::waitingToEnterVehH)
                  .sum();

      assertThat(Arrays.stream(trips.vehicles()).sum())
          .isCloseTo(plant.tally().demanded(), within(0.01));
      assertThat(trips.delayS()[1]).isGreaterThan(5 * trips.delayS()[0]);
      assertThat(trips.delayS()[0]).isPositive();
      assertThat(Arrays.stream(trips.placeDelayS()).sum() + waitedS)
          .isCloseTo(3600 * plant.delayVehH(), withinPercentage(2));
      if (kind.contains("METANET")) {
        assertThat(trips.allMeanTravelS()).isNaN();
      } else {
        // 840 m take 38 s at the limit.
        assertThat(trips.meanTravelS()[0]).isBetween(35.0, 48.0);
        assertThat(trips.allP95TravelS()).isGreaterThan(trips.meanTravelS()[1]).isLessThan(360);
      }
    }
  }

  private List<Measurement> run(Scenario scenario, long seed, double... commands) {
    try (Plant plant = open(scenario, seed)) {
      return TestScenarios.run(plant, scenario, commands);
    }
  }

  private Plant open(Scenario scenario, long seed) {
    return switch (kind) {
      case "SUMO" -> SUMO.open(scenario, seed);
      case "MICRO" -> new MicroPlant(scenario, seed, false);
      default -> new MacroPlant(scenario, ModelKind.valueOf(kind), seed, false);
    };
  }
}
