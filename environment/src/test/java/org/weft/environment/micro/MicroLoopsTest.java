package org.weft.environment.micro;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.environment.plant.Plant;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.loop.LoopSample;
import org.weft.model.loop.Loops;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

final class MicroLoopsTest {
  private static final String ALIKE = "{ sigma = 0, speedDev = 0, length = 6, lcKeepRight = 0 }";

  @TempDir private Path folder;

  @Test
  void countsEveryVehicleOfTheRampsAndOfTheRoadsEnds() throws IOException {
    Scenario scenario =
        road(
            "fleet.hdv { sigma = 0.5, length = 3 }, loops.stations = [{ id = first, segment = a, at = 0 }, { id = last, segment = c, at = 400 }]");
    Loops loops = Loops.of(scenario);
    double[] counted = new double[loops.size()];
    double[] arrived = new double[2];
    double exited = 0;
    try (Plant plant = new MicroPlant(scenario, 1, false)) {
      for (int sample = 0; sample < 30; sample++) {
        Measurement truth = plant.advance(Limits.of(scenario).open());
        Arrays.setAll(counted, i -> counted[i] + plant.loops().count()[i]);
        Arrays.setAll(arrived, e -> arrived[e] + vehicles(truth.arrivals()[e], truth));
        exited += vehicles(truth.exitFlow()[0], truth);
      }
    }

    // The loops are first/1, on/queue, on/passage, off/exit and last/1.
    assertThat(exited).isPositive();
    assertThat(counted)
        .containsExactly(
            arrived[0], arrived[1], arrived[1], exited, arrived[0] + arrived[1] - exited);
  }

  @Test
  void occupancyAndSpeedAreThoseOfVehiclesAtTheLimit() throws IOException {
    Scenario scenario =
        road(
            "loops.stations = [{ segment = a }, { id = single, segment = a, at = 302, single = true }]");
    double count = 0;
    double coveredS = 0;
    try (Plant plant = new MicroPlant(scenario, 1, false)) {
      for (int sample = 0; sample < 30; sample++) {
        plant.advance(Limits.of(scenario).open());
        LoopSample seen = plant.loops();
        count += seen.count()[1];
        coveredS += seen.occupancy()[1] / 100 * seen.durationS();
        assertThat(seen.speed()[1]).isNaN();
        if (seen.count()[0] > 0) {
          assertThat(seen.speed()[0]).isCloseTo(72, within(0.5));
        } else {
          assertThat(seen.speed()[0]).isNaN();
        }
      }
    }

    assertThat(count).isGreaterThan(50);
    assertThat(coveredS).isCloseTo(count * 6 / 20, withinPercentage(1));
  }

  private static double vehicles(double flowVehH, Measurement truth) {
    return Math.rint(flowVehH * truth.durationS() / 3600);
  }

  private Scenario road(String loops) throws IOException {
    Files.writeString(
        folder.resolve("flows.csv"),
        "time,main,on,off\n07:00,900,300,300\n07:05,0,0,0\n07:10,0,0,0\n");
    String text =
        """
        corridor.segments = [
          { id = a, length = 600, lanes = 1, speed-limit = 72 }
          { id = b, length = 400, lanes = 2, on-ramp { id = on, metered = true }, off-ramp { id = off } }
          { id = c, length = 400, lanes = 1 }
        ]
        demand = flows.csv
        fleet { cav = %s, hdv = %s }
        %s
        """
            .formatted(ALIKE, ALIKE, loops);
    return Scenarios.load(Files.writeString(folder.resolve("road.conf"), text).toString());
  }
}
