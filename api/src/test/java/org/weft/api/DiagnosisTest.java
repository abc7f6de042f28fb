package org.weft.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.environment.results.DiagnosisFigures;
import org.weft.environment.results.SummaryFile;
import org.weft.model.control.Diagnosis;

/**
 * A road whose lane drop lies before its only device, as the API, the files and the report show it.
 */
class DiagnosisTest {
  private static final String ROAD =
      """
      corridor.segments = [
        { id = far, length = 600, lanes = 3 }
        { id = near, length = 400, lanes = 3 }
        { id = narrow, length = 500, lanes = 1 }
        { id = merge, length = 300, lanes = 2, on-ramp { id = in, metered = true } }
        { id = down, length = 300, lanes = 2 }
      ]
      demand = flows.csv
      """;

  private static final String UNREACHED = "No sign or meter can reach the lane drop into narrow";

  @TempDir Path folder;

  @Test
  void aRunNamesItsBottleneckAndWhereADeviceWouldHaveToStand() throws IOException {
    RunResult run = on(road("road", 3600)).run("none", folder.resolve("out"));

    Diagnosis diagnosis = run.diagnosis();
    Diagnosis.Bottleneck worst = diagnosis.bottlenecks().get(0);
    assertThat(worst.segment()).isEqualTo("narrow");
    assertThat(worst.reach().segmentForGantry()).isEqualTo("far");
    assertThat(diagnosis.mainline().delayVehH() + diagnosis.ramps().delayVehH())
        .isCloseTo(run.delayVehH(), within(1e-9));
    assertThat(diagnosis.p95TravelS()).isGreaterThan(diagnosis.meanTravelS());
    assertThat(diagnosis.fuelKg()).isNaN();
    assertThat(SummaryFile.read(run.folder()).orElseThrow().get("fuel_kg").isNull()).isTrue();
    assertThat(Files.readString(run.report()))
        .containsPattern("class=\"lead\">[^<]*" + UNREACHED + "[^<]*a gantry over far")
        .contains("Who pays");
  }

  @Test
  void aComparisonHasTheMeanOfItsRunsAndTheirPairedChanges() throws IOException {
    Path out = folder.resolve("out");
    ComparisonResult result = on(road("road", 3600)).compare(List.of("none", "alinea"), 2, out);

    ControllerResult none = result.controller("none");
    Diagnosis mean = none.diagnoses().get("road");
    assertThat(mean.bottlenecks().get(0).delayVehH())
        .isCloseTo(
            none.mean(run -> run.diagnosis().bottlenecks().get(0).delayVehH()), within(1e-9));
    assertThat(result.conclusions().get(0)).contains(UNREACHED);
    assertThat(Files.readString(out.resolve("comparison.csv")))
        .contains("p95_travel_time_s_diff_low");
    assertThat(DiagnosisFigures.in(SummaryFile.read(out).orElseThrow().path("diagnoses").path(0)))
        .isEqualTo(mean);
  }

  @Test
  void aSetNamesTheRoadsThatNoDeviceCanHelp() throws IOException {
    road("calm", 600);
    Path set = road("jammed", 3600).getParent();

    ComparisonResult result = on(set).compare(List.of("none", "alinea"), 1, folder.resolve("out"));

    assertThat(result.conclusions().get(0))
        .endsWith(
            "On 1 of 2 roads, no sign or meter can reach a main bottleneck: the lane drop into narrow"
                + " of jammed, which would take a gantry over far.");
    assertThat(result.controller("alinea").diagnoses()).containsOnlyKeys("calm", "jammed");
  }

  private Path road(String name, int mainVehH) throws IOException {
    Path roads = Files.createDirectories(folder.resolve("roads"));
    Files.writeString(
        roads.resolve(name + ".csv"),
        "time,main,in\n07:00,%1$s,300\n07:05,%1$s,300\n".formatted(mainVehH));
    return Files.writeString(roads.resolve(name + ".conf"), ROAD.replace("flows", name));
  }

  private static Experiment on(Path road) {
    return Experiment.on(road.toString()).simulator(Simulator.MICRO).workers(1);
  }
}
