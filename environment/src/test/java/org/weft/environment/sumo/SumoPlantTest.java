package org.weft.environment.sumo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.plant.TestScenarios;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.control.Thirds;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

final class SumoPlantTest {
  private static final Sumo SUMO = new Sumo();

  @TempDir private Path folder;

  @AfterAll
  static void endSumo() {
    SUMO.close();
  }

  @Test
  void aLimitSlowsItsOwnLaneOnly() throws IOException {
    Scenario scenario = TestScenarios.weave(folder, 1200, 0, "fleet.hdv-compliance=1");
    List<Measurement> samples = TestScenarios.run(SUMO.open(scenario, 1001), scenario, 40, 80, 1);

    assertThat(TestScenarios.settled(samples, seen -> seen.speed()[2])).isBetween(33.0, 43.0);
    assertThat(TestScenarios.settled(samples, seen -> seen.speed()[3])).isGreaterThan(62);
  }

  /** Vehicles come a minute apart on average, so that nearly all choose their own speed. */
  @ParameterizedTest
  @CsvSource({"0, 0.8, 0.8", "0, 0.3, 0.3", "1, 0, 1"})
  void theSetShareOfDriversObeysASign(double cavShare, double compliance, double obeying)
      throws IOException {
    Files.writeString(folder.resolve("few.csv"), "time,main\n00:00,60\n03:00,60\n");
    Files.writeString(
        folder.resolve("sign.conf"),
        """
        corridor.segments = [{ id = a, length = 100, lanes = 2 }
          { id = b, length = 150, lanes = 2, gantry = true, risk = WS6 }]
        demand = few.csv
        control { sample = 1h, step = 1h, cycle = 1h }
        fleet { cav-share = %s, hdv-compliance = %s }
        """
            .formatted(cavShare, compliance));
    Scenario scenario = Scenarios.load(folder.resolve("sign.conf").toString());
    Path trajectories = folder.resolve("trajectories.csv");
    try (SumoPlant plant = SUMO.open(scenario, 1001, trajectories)) {
      TestScenarios.run(plant, scenario, 40, 40);
    }

    assertThat(RecordedTrajectories.shareBelow(trajectories, "b", 55))
        .isCloseTo(obeying, within(0.06));
  }

  @Test
  void anEntryAdmitsWhatTheRoadCarries() throws IOException {
    Files.writeString(folder.resolve("busy.csv"), "time,main\n07:00,6300\n07:10,6300\n");
    Files.writeString(
        folder.resolve("busy.conf"),
        """
        corridor { speed-limit = 100, segments = [
          { id = s1, length = 700, lanes = 3, gantry = true }, { id = s2, length = 700, lanes = 3 }] }
        demand = busy.csv
        fleet.cav-share = 0
        """);
    Scenario scenario = Scenarios.load(folder.resolve("busy.conf").toString());
    SumoPlant plant = SUMO.open(scenario, 1001);
    TestScenarios.run(plant, scenario, Limits.of(scenario).open());

    assertThat(plant.tally().demanded()).isCloseTo(2100, withinPercentage(5));
    assertThat(plant.tally().waiting()).isLessThan(15);
  }

  @Test
  void aMeterAtFullRateLeavesTrafficAlone() throws IOException {
    Scenario metered = TestScenarios.weave(folder, 1500, 1500);
    Path file = folder.resolve("short.conf");
    Files.writeString(file, Files.readString(file).replace("metered = true", "metered = false"));
    Scenario free = Scenarios.load(file.toString());

    assertThat(TestScenarios.run(SUMO.open(metered, 1001), metered, 80, 80, 1))
        .usingRecursiveComparison()
        .isEqualTo(TestScenarios.run(SUMO.open(free, 1001), free, 80, 80));
  }

  @Test
  void aRampHoldsItsStorageBeforeVehiclesWaitOutside() throws IOException {
    Scenario scenario = TestScenarios.weave(folder, 0, 900);
    SumoPlant plant = SUMO.open(scenario, 1001);
    Measurement last = TestScenarios.run(plant, scenario, 80, 80, 0.1).get(19);

    assertThat(plant.tally().waiting()).isPositive();
    assertThat(last.queue()[1] - plant.tally().waiting()).isBetween(20.0, 28.0);
  }

  @Test
  void plainSumoRepeatsARunAndAgreesWithItsMeasurements() throws IOException {
    Scenario scenario = TestScenarios.weave(folder, 2600, 1100);
    SumoPlant plant = SUMO.open(scenario, 1001);
    List<Measurement> samples =
        IntStream.range(0, 20)
            .mapToObj(i -> plant.advance(new double[] {80, 80, 1 - 0.2 * (i % 5)}))
            .toList();
    List<XmlElement> replay = Replays.outputs(plant, folder);

    assertThat(plant.files()).doesNotContainKey(SumoPlant.REPLAY_NOTE);
    Replays.assertAgrees(plant.tally(), replay);
    for (int lane = 0; lane < 3; lane++) {
      int cell = scenario.corridor().cell(2, lane);
      int third = Thirds.index(lane, 0);
      XmlElement own = Replays.find(replay, "main3_" + lane);
      double density = mean(samples, seen -> seen.density()[cell]);
      double flow = mean(samples, seen -> seen.flow()[cell]);
      assertThat(density).isCloseTo(own.number("density"), withinPercentage(4));
      assertThat(flow / density).isCloseTo(3.6 * own.number("speed"), withinPercentage(2));
      assertThat(
              mean(
                  samples,
                  seen -> Arrays.stream(seen.thirds().get(0).flow(), third, third + 3).sum() / 3))
          .isCloseTo(flow, within(1e-6));
    }
    assertThat(mean(samples, seen -> seen.exitFlow()[0]) / 6)
        .isCloseTo(Replays.find(replay, "off3_0").number("entered"), within(1.0));
    assertThat(mean(samples, seen -> seen.entryFlow()[1]) / 6)
        .isCloseTo(Replays.find(replay, "merge3_0").number("left"), within(1.0));
  }

  @Test
  void aRunInWhichASignSlowedDriversSaysThatItsReplayDiffers() throws IOException {
    SumoPlant plant = SUMO.open(TestScenarios.weave(folder, 2000, 0), 1001);
    plant.advance(new double[] {60, 60, 1});

    assertThat(plant.files()).containsKey(SumoPlant.REPLAY_NOTE);
    assertThat(Replays.find(Replays.outputs(plant, folder), "main2_0").number("speed"))
        .isLessThan(70 / 3.6);
  }

  @Test
  void collisionsAndTeleportsAreCountedAndLoseNoVehicle() throws IOException {
    Scenario reckless =
        TestScenarios.weave(
            folder,
            3500,
            1500,
            "fleet.hdv.tau=0.05",
            "fleet.hdv.sigma=1",
            "fleet.hdv.minGap=0.1",
            "sumo.teleport-after=5s");
    SumoPlant plant = SUMO.open(reckless, 1001);
    for (int sample = 0; sample < 10; sample++) {
      plant.advance(new double[] {80, 80, 0.1});
      Tally tally = plant.tally();
      assertThat(tally.arrived() + tally.onRoad() + tally.waiting()).isEqualTo(tally.demanded());
    }

    assertThat(plant.tally().collisions()).isPositive().isLessThan(plant.tally().teleports());
    Replays.assertAgrees(plant.tally(), Replays.outputs(plant, folder));
  }

  @Test
  void aRepeatInAnotherProcessWritesTheSameFiles() throws IOException {
    Scenario scenario = TestScenarios.weave(folder, 800, 800);
    Map<String, byte[]> files = new HashMap<>();
    try (Sumo other = new Sumo();
        SumoPlant plant = other.open(scenario, 1001)) {
      TestScenarios.run(plant, scenario, 60, 80, 0.3);
      files.putAll(plant.files());
    }
    SumoPlant again = SUMO.open(scenario, 1001);
    TestScenarios.run(again, scenario, 60, 80, 0.3);

    assertThat(again.files()).containsOnlyKeys(files.keySet());
    again.files().forEach((name, content) -> assertThat(content).isEqualTo(files.get(name)));
  }

  /** Ramps at both ends and without a lane of their own, lane drops and lane additions. */
  @Test
  void everyKindOfJunctionCarriesItsTraffic() throws IOException {
    String row = ",500,200,200,200,200,200\n";
    Files.writeString(
        folder.resolve("odd.csv"), "time,main,r1,r2,x1,x2,x3\n0:00" + row + "0:05" + row);
    Files.writeString(
        folder.resolve("odd.conf"),
        """
        corridor.segments = [
          { id = a, length = 200, lanes = 2, on-ramp { id = r1 }, off-ramp { id = x1 } }
          { id = b, length = 20, lanes = 2, on-ramp { id = r2, metered = true } }
          { id = c, length = 300, lanes = 4, off-ramp { id = x2 } }
          { id = d, length = 200, lanes = 1, speed-limit = 50, off-ramp { id = x3 } }]
        demand = odd.csv
        """);
    Scenario scenario = Scenarios.load(folder.resolve("odd.conf").toString());
    SumoPlant plant = SUMO.open(scenario, 1001);
    List<Measurement> samples = TestScenarios.run(plant, scenario, 1);

    assertThat(plant.tally().teleports()).isZero();
    assertThat(mean(samples, seen -> Arrays.stream(seen.arrivals()).sum()) / 6)
        .isCloseTo(plant.tally().demanded(), within(0.01));
    List<XmlElement> replay = Replays.outputs(plant, folder);
    List<String> offRamps = List.of("off1_0", "off3_0", "off4_0");
    for (int exit : new int[] {0, 1, 2}) {
      assertThat(mean(samples, seen -> seen.exitFlow()[exit]) / 6)
          .isGreaterThan(15)
          .isCloseTo(Replays.find(replay, offRamps.get(exit)).number("entered"), within(1.0));
    }
  }

  @Test
  void theShippedWeaveBreaksDownInItsPeak() {
    Scenario scenario = Scenarios.load("weave", "run.from=07:20", "run.to=07:50");
    List<Measurement> samples =
        TestScenarios.run(SUMO.open(scenario, 1003), scenario, Limits.of(scenario).open());

    assertThat(slowestTenMinutesKmh(scenario, samples)).isLessThan(30);
  }

  /** A separate script measured 15–19 km/h. */
  @Test
  @Tag("slow")
  void theShippedWeaveJamsAsTheReferenceMeasured() {
    Scenario scenario = Scenarios.load("weave");
    for (long seed = 1001; seed <= 1005; seed++) {
      List<Measurement> samples =
          TestScenarios.run(SUMO.open(scenario, seed), scenario, Limits.of(scenario).open());
      assertThat(slowestTenMinutesKmh(scenario, samples)).isBetween(14.0, 21.0);
    }
  }

  private static double slowestTenMinutesKmh(Scenario scenario, List<Measurement> samples) {
    int first = scenario.corridor().cell(scenario.corridor().watchedSegments().get(0), 0);
    return IntStream.rangeClosed(20, samples.size())
        .mapToObj(end -> samples.subList(end - 20, end))
        .mapToDouble(
            window ->
                mean(window, seen -> Arrays.stream(seen.flow(), first, first + 4).sum())
                    / mean(window, seen -> Arrays.stream(seen.density(), first, first + 4).sum()))
        .min()
        .orElseThrow();
  }

  private static double mean(List<Measurement> samples, ToDoubleFunction<Measurement> measure) {
    return samples.stream().mapToDouble(measure).average().orElseThrow();
  }
}
