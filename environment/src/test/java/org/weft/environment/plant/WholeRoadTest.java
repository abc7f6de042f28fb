package org.weft.environment.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.environment.macro.MacroPlant;
import org.weft.environment.micro.MicroPlant;
import org.weft.environment.sumo.Sumo;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.control.Tally.PlaceEvents;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.traffic.ModelKind;

/** Every plant's figures on a road without a sign, a meter or a risk equation. */
final class WholeRoadTest {

  private static final Sumo SUMO = new Sumo();

  @TempDir private Path folder;

  @AfterAll
  static void endSumo() {
    SUMO.close();
  }

  /** The first in the queue came when the arrivals reached the number that has left by now. */
  @ParameterizedTest
  @ValueSource(strings = {"sumo", "micro", "macro"})
  void theLongestWaitOnAnOverloadedRampIsThatOfItsCumulativeCounts(String kind) throws IOException {
    Scenario scenario = overloadedRamp();
    Plant plant = open(kind, scenario);
    List<Measurement> samples = TestScenarios.run(plant, scenario);
    double came = samples.stream().mapToDouble(seen -> seen.arrivals()[1] / 120).sum();
    double queue = samples.get(samples.size() - 1).queue()[1];
    double queuedVehH = samples.stream().mapToDouble(seen -> seen.queue()[1] / 120).sum();

    Tally.EntryWait ramp = plant.tally().waits().get(1);
    assertThat(queue).isGreaterThan(100);
    assertThat(ramp.longestWaitS()).isCloseTo(600 * queue / came, withinPercentage(12));
    assertThat(ramp.waitingToEnterVehH()).isBetween(0.7 * queuedVehH, queuedVehH);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sumo", "micro"})
  void eventsAreCountedOnTheMainlineAndTheRamp(String kind) throws IOException {
    Scenario scenario = overloadedRamp();
    Plant plant = open(kind, scenario);
    TestScenarios.run(plant, scenario);
    List<PlaceEvents> places = plant.tally().places();

    assertThat(places).extracting(PlaceEvents::id).containsExactly("a", "b", "on");
    assertThat(places.get(0).conflicts() + places.get(1).conflicts()).isPositive();
    assertThat(places.get(2).conflicts()).isPositive();
    assertThat(places.get(2).hardBrakes()).isPositive();
  }

  @Test
  void aMacroscopicPlantMeasuresNoEvents() throws IOException {
    Tally tally = open("macro", overloadedRamp()).tally();

    assertThat(
            List.of(tally.collisions(), tally.conflicts(), tally.hardBrakes(), tally.teleports()))
        .containsOnly(Tally.NOT_MEASURED);
    assertThat(tally.places()).isEmpty();
  }

  private Scenario overloadedRamp() throws IOException {
    Files.writeString(
        folder.resolve("flows.csv"), "time,main,on\n07:00,2800,3000\n07:05,2800,3000\n");
    Path file =
        Files.writeString(
            folder.resolve("merge.conf"),
            """
            corridor.segments = [{ id = a, length = 400, lanes = 2 }
              { id = b, length = 400, lanes = 2, on-ramp { id = on, storage = 10 } }]
            demand = flows.csv
            sumo { conflict-time = 8s, hard-brake = 1.5 }
            """);
    return Scenarios.load(file.toString());
  }

  private static Plant open(String kind, Scenario scenario) {
    return switch (kind) {
      case "sumo" -> SUMO.open(scenario, 1001);
      case "micro" -> new MicroPlant(scenario, 1001, false);
      default -> new MacroPlant(scenario, ModelKind.LMETANET, 1001, false);
    };
  }
}
