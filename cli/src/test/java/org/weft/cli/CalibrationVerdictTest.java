package org.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.model.input.TimeOfDay;

/** What {@code calibrate} tells its user about a fit, and what it leaves of their edits. */
class CalibrationVerdictTest {
  private final ByteArrayOutputStream console = new ByteArrayOutputStream();

  @TempDir private Path folder;

  @Test
  void aPoorFitIsNotRecommendedAndEveryWarningIsShownEverywhere() throws IOException {
    assertThat(calibrate(25)).isZero();

    JsonNode summary = new ObjectMapper().readTree(folder.resolve("fit/summary.json").toFile());
    String report = Files.readString(folder.resolve("fit/report.html"));
    assertThat(summary.get("usable").asBoolean()).isFalse();
    assertThat(summary.get("warnings").toString())
        .contains("split evenly", "misses the held-out speeds");
    for (JsonNode warning : summary.get("warnings")) {
      assertThat(console.toString(UTF_8)).containsOnlyOnce("weft: warning: " + warning.asText());
      assertThat(report).contains(warning.asText());
    }
    assertThat(console.toString(UTF_8)).contains("do not use").doesNotContain("to include");
    assertThat(report).contains("do not use").doesNotContain("To use the parameters");
  }

  @Test
  void aGoodFitIsRecommendedAndItsEditedScenarioIsKept() throws IOException {
    assertThat(calibrate(100)).isZero();
    assertThat(console.toString(UTF_8)).contains("Parameters, to include");
    assertThat(calibrate(100)).isZero();

    Path scenario = folder.resolve("fit/scenario.conf");
    Files.writeString(scenario, "fleet.cav-share = 0\n", StandardOpenOption.APPEND);

    assertThat(calibrate(100)).isEqualTo(2);
    assertThat(scenario).content().endsWith("fleet.cav-share = 0\n");
  }

  /** Station totals at 100 km/h, but for the middle station's speed in the held-out hour. */
  private int calibrate(int heldOutKmh) throws IOException {
    StringBuilder rows = new StringBuilder("time,station,flow_veh_h,speed_kmh\n");
    for (int timeS = 7 * 3600; timeS < 9 * 3600; timeS += 300) {
      rows.append(
          "T,A,2000,100\nT,B,2000,V\nT,C,2000,100\n"
              .replace("T", TimeOfDay.format(timeS))
              .replace("V", "" + (timeS < 8 * 3600 ? 100 : heldOutKmh)));
    }
    String stations = "station,type,lanes,position_m\nA,ML,2,0\nB,ML,2,600\nC,ML,2,1200\n";
    PrintStream out = System.out;
    PrintStream err = System.err;
    System.setOut(new PrintStream(console, true, UTF_8));
    System.setErr(System.out);
    try {
      return Weft.commandLine()
          .execute(
              "calibrate",
              "--detectors=" + Files.writeString(folder.resolve("totals.csv"), rows),
              "--stations=" + Files.writeString(folder.resolve("stations.csv"), stations),
              "--toward=higher",
              "--effort=0.001",
              "--out=" + folder.resolve("fit"),
              "--overwrite");
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }
}
