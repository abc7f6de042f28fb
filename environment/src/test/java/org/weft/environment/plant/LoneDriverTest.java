package org.weft.environment.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.micro.MicroPlant;
import org.weft.environment.sumo.Sumo;
import org.weft.model.control.Measurement;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** Drivers who come minutes apart meet signs, on both plants that have drivers. */
final class LoneDriverTest {

  private static final Sumo SUMO = new Sumo();
  private static final String STEADY = "fleet.cav = { sigma = 0, speedDev = 0 }";

  /** The cell of the outer lane under the gantry. */
  private static final int SIGNED = 4;

  @TempDir private Path folder;

  @AfterAll
  static void endSumo() {
    SUMO.close();
  }

  /** The threshold is set so low that any harder braking than easing counts. IDM adds its own. */
  @ParameterizedTest
  @CsvSource({
    "80, 60, Krauss, 1.6",
    "100, 40, Krauss, 1.6",
    "130, 110, Krauss, 1.6",
    "130, 40, Krauss, 1.6",
    "120, 60, IDM, 2.8"
  })
  void aDriverEasesOffAndHasTheLimitAtTheSign(
      int roadKmh, double signKmh, String model, double hardMs2) throws IOException {
    Scenario scenario =
        road(roadKmh, STEADY, "sumo.hard-brake=" + hardMs2, "fleet.cav.carFollowModel=" + model);
    for (Plant plant : plants(scenario)) {
      List<Measurement> samples = run(plant, sample -> new double[] {signKmh, signKmh});

      assertThat(plant.tally().arrived()).isGreaterThan(3);
      assertThat(plant.tally().hardBrakes()).as("%s", plant).isZero();
      assertThat(speedKmh(samples, SIGNED)).as("%s", plant).isCloseTo(signKmh, within(1.0));
      assertThat(speedKmh(samples, 0)).as("%s", plant).isCloseTo(roadKmh, within(2.0));
    }
  }

  /** The sign changes every 30 s, over and just ahead of drivers, who dawdle and differ. */
  @ParameterizedTest
  @CsvSource({"80, 60, 60", "100, 40, 40", "130, 40, 130", "130, 90, 110"})
  void nobodyBrakesHardForASignThatFallsOrForASlowerLane(
      int roadKmh, double outerKmh, double innerKmh) throws IOException {
    Scenario scenario = road(roadKmh, "fleet = { cav-share = 0, hdv-compliance = 0.7 }");
    for (Plant plant : plants(scenario)) {
      run(
          plant,
          sample ->
              sample % 2 == 0
                  ? new double[] {roadKmh, roadKmh}
                  : new double[] {outerKmh, innerKmh});

      assertThat(plant.delayVehH()).isGreaterThan(0.001);
      assertThat(plant.tally().hardBrakes()).as("%s", plant).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({"80, 40", "130, 40"})
  void aDriverWhoIgnoresSignsKeepsGoing(int roadKmh, double signKmh) throws IOException {
    Scenario scenario =
        road(
            roadKmh,
            "fleet = { cav-share = 0, hdv-compliance = 0, hdv { sigma = 0, speedDev = 0 } }",
            "sumo.hard-brake=0.1");
    for (Plant plant : plants(scenario)) {
      List<Measurement> samples = run(plant, sample -> new double[] {signKmh, signKmh});

      assertThat(speedKmh(samples, SIGNED)).isCloseTo(roadKmh, within(0.5));
      assertThat(plant.tally().hardBrakes()).isZero();
    }
  }

  private Scenario road(int limitKmh, String... settings) throws IOException {
    Files.writeString(folder.resolve("few.csv"), "time,main\n00:00,15\n00:20,15\n");
    Path file =
        Files.writeString(
            folder.resolve("sign.conf"),
            """
            corridor { speed-limit = %d, segments = [
              { id = far, length = 300, lanes = 2 }, { id = near, length = 500, lanes = 2 }
              { id = signed, length = 600, lanes = 2, gantry = true }, { id = after, length = 200, lanes = 2 }] }
            demand = few.csv
            fleet.cav-share = 1
            """
                .formatted(limitKmh));
    return Scenarios.load(file.toString(), settings);
  }

  private static List<Plant> plants(Scenario scenario) {
    return List.of(SUMO.open(scenario, 1001), new MicroPlant(scenario, 1001, false));
  }

  private static List<Measurement> run(Plant plant, IntFunction<double[]> commands) {
    return IntStream.range(0, 80)
        .mapToObj(sample -> plant.advance(commands.apply(sample)))
        .toList();
  }

  /** The mean over a segment's two lanes, of which the first is given. */
  private static double speedKmh(List<Measurement> samples, int cell) {
    return samples.stream().mapToDouble(seen -> seen.flow()[cell] + seen.flow()[cell + 1]).sum()
        / samples.stream()
            .mapToDouble(seen -> seen.density()[cell] + seen.density()[cell + 1])
            .sum();
  }
}
