package org.weft.environment.micro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.environment.plant.Plant;
import org.weft.environment.plant.TestScenarios;
import org.weft.environment.sumo.Sumo;
import org.weft.environment.traffic.RoadPlan;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** What the contract of all plants leaves open: that this one drives as SUMO does. */
final class MicroPlantTest {
  private static final Sumo SUMO = new Sumo();
  private static final String CAUTIOUS =
      "{ accel = 1.5, tau = 1.2, lcStrategic = 0.3, lcKeepRight = 0 }";

  @TempDir private Path folder;

  @AfterAll
  static void endSumo() {
    SUMO.close();
  }

  @Test
  void flowingTrafficHasSumosVehiclesTimeAndSpeeds() throws IOException {
    Scenario scenario = cautious(2000, 500);
    try (Plant micro = new MicroPlant(scenario, 1001, false);
        Plant sumo = SUMO.open(scenario, 1001)) {
      List<Measurement> own = TestScenarios.run(micro, scenario, 40, 80, 1);
      List<Measurement> expected = TestScenarios.run(sumo, scenario, 40, 80, 1);

      assertThat(micro.tally().demanded()).isEqualTo(sumo.tally().demanded());
      assertThat(timeSpent(own)).isCloseTo(timeSpent(expected), withinPercentage(6));
      for (int cell : List.of(2, 3)) {
        assertThat(TestScenarios.settled(own, seen -> seen.speed()[cell]))
            .isCloseTo(TestScenarios.settled(expected, seen -> seen.speed()[cell]), within(6.0));
        assertThat(TestScenarios.settled(own, seen -> seen.flow()[cell]))
            .isCloseTo(TestScenarios.settled(expected, seen -> seen.flow()[cell]), within(120.0));
      }
    }
  }

  @Test
  void aJammedWeaveDischargesAsMuchAsInSumo() throws IOException {
    Scenario scenario = cautious(4000, 1400);
    try (Plant micro = new MicroPlant(scenario, 1001, false);
        Plant sumo = SUMO.open(scenario, 1001)) {
      TestScenarios.run(micro, scenario, 80, 80, 1);
      TestScenarios.run(sumo, scenario, 80, 80, 1);

      assertThat(micro.tally().waiting()).isGreaterThan(50);
      assertThat(micro.tally().arrived()).isCloseTo(sumo.tally().arrived(), withinPercentage(10));
    }
  }

  @Test
  void aStartupDelaySlowsAQueuesDischargeAsInSumo() throws IOException {
    String block = "incidents=[{ at = \"07:00\", for = 4m, segment = d, lanes = [1, 2] }]";
    Scenario prompt = cautious(4000, 400, "fleet.cav-share=0", block);
    Scenario late = cautious(4000, 400, "fleet.cav-share=0", block, "fleet.hdv.startupDelay=3");

    double delayed = arrived(new MicroPlant(late, 1001, false), late);

    assertThat(delayed).isLessThan(0.9 * arrived(new MicroPlant(prompt, 1001, false), prompt));
    assertThat(delayed).isCloseTo(arrived(SUMO.open(late, 1001), late), withinPercentage(15));
  }

  @Test
  void aSlowOffRampBacksUpAndCountsItsOwnEvents() throws IOException {
    Scenario scenario =
        cautious(
            4000, 100, "corridor.ramp-speed-limit=10", "fleet.cav-share=0", "fleet.hdv.length=10");
    try (Plant micro = new MicroPlant(scenario, 1001, false)) {
      List<Measurement> samples = TestScenarios.run(micro, scenario, 80, 80, 1);

      // Vehicles that are 12.5 m and 1.2 s apart at 10 km/h carry 630 veh/h at most, and 1,025 want
      // to exit.
      assertThat(TestScenarios.settled(samples, seen -> seen.exitFlow()[0]))
          .isBetween(450.0, 650.0);
      assertThat(samples.get(samples.size() - 1).speed()[4]).isLessThan(15);
      assertThat(micro.tally().places())
          .extracting(Tally.PlaceEvents::kind)
          .contains(Tally.PlaceEvents.Kind.OFF_RAMP);
    }
  }

  @Test
  @Tag("slow")
  void fitsDriversThatItHasNoModelOfToSumo() throws IOException {
    Scenario scenario =
        cautious(
            4500, 1400, "fleet.cav-share=0", "fleet.hdv.carFollowModel=W99", "fleet.hdv.cc1=2.5");
    MicroSetup unfitted = new MicroSetup(RoadPlan.generated(scenario), HeadwayFit.NONE);
    MicroPlant fitted = new MicroPlant(scenario, 1001, false);
    double expected = arrived(SUMO.open(scenario, 1001), scenario);

    assertThat(fitted.warnings())
        .singleElement()
        .asString()
        .contains("carFollowModel, cc1 in fleet.hdv", "multiplies");
    assertThat(arrived(fitted, scenario)).isCloseTo(expected, withinPercentage(15));
    assertThat(arrived(new MicroPlant(scenario, unfitted, 1001, false), scenario))
        .isNotCloseTo(expected, withinPercentage(15));
  }

  @Test
  void aRampWithItsOwnLaneFlowsFreelyRightAfterABusyExitOnBothPlants() throws IOException {
    String row = ",2400,1200,1000\n";
    Files.writeString(folder.resolve("flows.csv"), "time,main,off,on\n07:00" + row + "07:03" + row);
    String text =
        """
      corridor.segments = [
        { id = a, length = 500, lanes = 2, off-ramp { id = off } }
        { id = b, length = 300, lanes = 3, on-ramp { id = on, metered = false } }
      ]
      demand = flows.csv
      """;
    Scenario scenario =
        Scenarios.load(Files.writeString(folder.resolve("road.conf"), text).toString());

    for (Plant opened : List.of(new MicroPlant(scenario, 1, false), SUMO.open(scenario, 1))) {
      try (Plant plant = opened) {
        assertThat(TestScenarios.run(plant, scenario)).allMatch(seen -> seen.queue()[1] < 5);
      }
    }
  }

  @Test
  void anIncidentHoldsTrafficUpUntilItClears() throws IOException {
    Scenario scenario =
        cautious(
            2400, 400, "incidents=[{ at = \"07:02\", for = 3m, segment = d, lanes = [1, 2] }]");
    try (Plant plant = new MicroPlant(scenario, 1001, false)) {
      List<Measurement> samples = TestScenarios.run(plant, scenario, 80, 80, 1);

      assertThat(samples.get(8).flow()[7] + samples.get(8).flow()[8]).isLessThan(100);
      assertThat(samples.get(13).flow()[7] + samples.get(13).flow()[8]).isGreaterThan(1500);
      assertThat(plant.tally().teleports()).isZero();
    }
  }

  /** Any lanes and ramps, among them ramps without a lane of their own, under any commands. */
  @Test
  void vehiclesNeverOverlapOnRandomRoadsAndAllLeave() throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed);
      Scenario scenario = randomRoad(random);
      Limits limits = Limits.of(scenario);
      double[] commands = limits.open();
      try (MicroPlant plant = new MicroPlant(scenario, seed, true)) {
        double exited = 0;
        for (int sample = 0; sample < 40; sample++) {
          double[] wanted = limits.open();
          if (sample < 10) {
            Arrays.setAll(wanted, a -> limits.max(a) * random.nextDouble());
          }
          commands = limits.legalise(wanted, commands);
          Measurement seen = plant.advance(commands);
          exited += Arrays.stream(seen.exitFlow()).sum();
          // No vehicle is shorter than 5 m.
          assertThat(Arrays.stream(seen.density())).allMatch(k -> k >= 0 && k <= 200);
          assertThat(plant.shortestGapM()).as("seed %d", seed).isNotNegative();
        }
        assertThat(exited).as("seed %d", seed).isPositive();
        assertThat(plant.tally().arrived()).as("seed %d", seed).isEqualTo(plant.tally().demanded());
        assertThat(plant.tally().teleports()).as("seed %d", seed).isZero();
      }
    }
  }

  @Test
  void namesAnAttributeThatItCannotRead() {
    assertThatThrownBy(
            () ->
                new MicroPlant(
                    cautious(1000, 200, "fleet.hdv.speedFactor=\"uniform(1,2)\""), 1, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("fleet.hdv.speedFactor");
  }

  @Test
  void refusesAMisspeltAttribute() {
    assertThatThrownBy(() -> new MicroPlant(cautious(1000, 200, "fleet.hdv.tua=2"), 1, false))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("fleet.hdv.tua");
  }

  private Scenario cautious(int mainVehH, int rampVehH, String... settings) throws IOException {
    Stream<String> fleet = Stream.of("fleet.cav=" + CAUTIOUS, "fleet.hdv=" + CAUTIOUS);
    return TestScenarios.weave(
        folder,
        mainVehH,
        rampVehH,
        Stream.concat(fleet, Stream.of(settings)).toArray(String[]::new));
  }

  private Scenario randomRoad(Random random) throws IOException {
    int[] lanes = random.ints(5, 1, 5).toArray();
    String model = random.nextBoolean() ? "IDM" : "Krauss";
    Files.writeString(
        folder.resolve("flows.csv"),
        "time,main,on,off\n07:00,1500,700,500\n07:05,0,0,0\n07:10,0,0,0\n07:15,0,0,0\n");
    String text =
        """
        corridor.segments = [
          { id = a, length = 300, lanes = %d, gantry = true }
          { id = b, length = 200, lanes = %d, on-ramp { id = on, metered = true } }
          { id = c, length = 250, lanes = %d }
          { id = d, length = 300, lanes = %d, off-ramp { id = off } }
          { id = e, length = 200, lanes = %d }
        ]
        demand = flows.csv
        fleet.hdv { carFollowModel = %s, length = %d }
        fleet.cav { lcStrategic = 0.05, lcCooperative = 0.5 }
        """
            .formatted(
                lanes[0], lanes[1], lanes[2], lanes[3], lanes[4], model, random.nextInt(5, 17));
    return Scenarios.load(Files.writeString(folder.resolve("random.conf"), text).toString());
  }

  private static double arrived(Plant opened, Scenario scenario) {
    try (Plant plant = opened) {
      TestScenarios.run(plant, scenario, 80, 80, 1);
      return plant.tally().arrived();
    }
  }

  private static double timeSpent(List<Measurement> samples) {
    return samples.stream().mapToDouble(Measurement::timeSpentVehH).sum();
  }
}
