package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.weft.cli.Commands.assertSameFiles;
import static org.weft.cli.Commands.column;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;
import static org.weft.cli.Commands.summary;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.api.Experiment;
import org.weft.api.FeedOptions;
import org.weft.api.ProgressCallback;
import org.weft.api.ShadowResult;
import org.weft.model.demand.Demand;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.reports.page.Browser;

class ShadowCommandTest {
  private static final String[] TABLES = {
    "commands.csv", "guard.csv", "readings.csv", "detectors.csv"
  };
  private static final String FAULTS =
      """
      faults = [
        { kind = noisy, target = s3, at = "07:08", for = 10m }
        { kind = frozen, target = s4, at = "07:12", for = 8m }
        { kind = dead, target = all-detectors, at = "07:26", for = 7m }
      ]
      """;

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"feedback", "mpc-stmappo"})
  void aRunsOwnDetectorsGiveItsCommandsEvenUnderFaults(String controller) throws IOException {
    Path run = folder.resolve("run");
    Path faults = Files.writeString(folder.resolve("faults.conf"), FAULTS);
    succeed(
        "run weave --plant lmetanet --demand 1.2 --from 07:05 --to 07:40 --seed 7 --controller %s --faults %s --out %s",
        controller, faults, run);

    succeed(
        "shadow weave --seed 7 --controller %s --feed %s --out %s",
        controller, run.resolve("detectors.csv"), folder.resolve("shadow"));

    assertSameFiles(folder.resolve("shadow"), run, TABLES);
    assertThat(column(run.resolve("commands.csv"), "source")).contains("fail-safe");
    assertThat(column(run.resolve("commands.csv"), "shown")).anyMatch(shown -> !shown.isEmpty());
    assertThat(summary(folder.resolve("shadow")).toString())
        .contains("no usable reading")
        .doesNotContain("time_spent");
  }

  @Test
  @Tag("slow")
  void afterAKillTheSameCommandGoesOnToTheSameBytes() throws IOException, InterruptedException {
    Path run = folder.resolve("run");
    succeed("run weave --plant lmetanet --demand 1.2 --to 07:40 --controller random --out %s", run);
    String rows = Files.readString(run.resolve("detectors.csv"));
    Path feed = Files.writeString(folder.resolve("feed.csv"), rows.substring(0, rows.length() / 2));
    Path out = folder.resolve("shadow");
    String command = "shadow weave --controller random --feed %s --follow --to 07:40 --out %s";
    try (WeftProcess first = new WeftProcess(command, feed, out)) {
      first.await(() -> Files.exists(out.resolve("report.html")));
    }
    Files.writeString(out.resolve("commands.csv"), "26400,s3.1,lim", StandardOpenOption.APPEND);
    Files.writeString(feed, rows);

    succeed(command, feed, out);

    assertSameFiles(out, run, TABLES);
    assertThat(refuse(command + " --seed 2", feed, out))
        .contains("holds a shadow run with another");
  }

  @Test
  void aRunThatEndedInTheMiddleOfAStepGoesOnToTheSameBytes() throws IOException {
    Path run = folder.resolve("run");
    Path out = folder.resolve("shadow");
    succeed("run weave --plant lmetanet --to 07:20 --controller random --out %s", run);

    succeed("shadow weave --controller random --feed %s --to 07:09 --out %s", run, out);
    assertThat(summary(out).get("to_s").asInt()).isEqualTo(7 * 3600 + 9 * 60);
    succeed("shadow weave --controller random --feed %s --out %s", run, out);

    assertSameFiles(out, run, TABLES);
  }

  @Test
  void aSilentFeedLeadsToTheFailSafeAndCancellingEndsTheRun() throws IOException {
    Path feed =
        Files.writeString(
            folder.resolve("feed.csv"),
            "time,station,count,occupancy,speed_kmh\n7:00:00,ws1,2,40,9\n7:00:01,ws1,1,45,8\n7:00:02,ws1,2,42,7\n");
    Experiment experiment =
        Experiment.on("weave")
            .set("control.sample=1s")
            .set("control.step=1s")
            .set("guard.fail-safe-after=1s")
            .set("feed.wait=50ms");
    experiment.onProgress(
        new ProgressCallback() {
          @Override
          public void progress(String stage, double shareDone, String detail) {}

          @Override
          public void note(String text) {
            if (text.contains("ws1 has no usable reading")) {
              experiment.cancel();
            }
          }
        });

    ShadowResult result =
        experiment.shadow(
            "feedback", FeedOptions.of(feed.toString()).follow(), folder.resolve("out"));

    assertThat(result.warnings()).anyMatch(warning -> warning.startsWith("Alarm from 07:00:04"));
    assertThat(result.report()).exists();
  }

  @Test
  @Tag("slow")
  void reportsTheLeadTimesOfAWeekAtHoursThatTheDemandLacks() throws IOException {
    StringBuilder rows = new StringBuilder("time,station,count,occupancy,speed_kmh\n");
    LocalDateTime start = LocalDateTime.of(2024, 5, 14, 16, 0);
    for (int k = 0; k < 120; k++) {
      for (int day : List.of(0, 6)) {
        // The weave fills up from 16:20, and is slow from 16:30 to 16:44.
        String traffic = k < 40 || k >= 88 ? "30,6.%d,78" : k < 60 ? "60,24.%d,60" : "50,40.%d,25";
        rows.append(
            start.plusDays(day).plusSeconds(30L * k) + ",ws1," + traffic.formatted(k % 9) + "\n");
      }
    }
    byte[] feed = rows.toString().getBytes(StandardCharsets.UTF_8);

    ShadowResult result =
        Experiment.on("weave")
            .shadow(
                "feedback", FeedOptions.of(new ByteArrayInputStream(feed)), folder.resolve("out"));

    assertThat(List.of(result.fromS(), result.toS()))
        .containsExactly(16 * 3600, (6 * 24 + 17) * 3600);
    assertThat(result.findings().get(1))
        .startsWith(
            "Of 2 slowdowns, a sign would have come on before 2 (a median of 8 min before)");
    try (Browser browser = new Browser(folder)) {
      browser.open(result.report().toUri().toString());
      browser.assertHealthy();
      assertThat(browser.text("main"))
          .contains(
              "8 min before", "sends no data", "traffic did not respond", "absent from the feed");
    }
  }

  @Test
  @Tag("slow")
  void calibrateReadsARunsDetectorsAsTheyStand() throws IOException {
    Path run = folder.resolve("run");
    succeed("run weave --plant lmetanet --to 08:00 --demand 0.5 --controller none --out %s", run);

    succeed(
        "calibrate --detectors %s --effort 0.001 --workers 1 --out %s",
        run.resolve("detectors.csv"), folder.resolve("fit"));

    Scenario measured = Scenarios.load(folder.resolve("fit").toString());
    Demand demand = Scenarios.load("weave").historicalDemand();
    int row = measured.historicalDemand().rowAt(7.5 * 3600);
    assertThat(measured.historicalDemand().entryFlow(row, 0))
        .isCloseTo(0.5 * demand.entryFlow(demand.rowAt(7.5 * 3600), 0), withinPercentage(10));
    assertThat(measured.corridor().actuators()).hasSize(4);
  }

  @Test
  @Tag("slow")
  void twoCommandsLeadFromI880ToAReport() throws IOException {
    Path i880 = Path.of(System.getProperty("weft.home"), "../shared/real/i880");
    assumeTrue(Files.exists(i880), "the I-880 data in ../shared is absent");
    Path lanes = i880.resolve("lanes-2013-05-14.csv");
    Path stations = i880.resolve("stations.csv");
    Path road = folder.resolve("road");
    succeed(
        "calibrate --detectors %s --stations %s --gantries 15.3 --meters 402954 --effort 0.001 --out %s",
        lanes, stations, road);

    succeed("shadow %s --controller feedback --feed %s --out %s", road, lanes, folder.resolve("a"));
    succeed(
        "shadow %s --controller feedback --feed %s --stations %s --out %s",
        road, i880, stations, folder.resolve("b"));

    assertSameFiles(folder.resolve("a"), folder.resolve("b"), TABLES);
    // The export's lane 4 at this station counted 11,621 vehicles that day.
    try (Stream<String> rows = Files.lines(folder.resolve("a/detectors.csv"))) {
      assertThat(
              rows.filter(line -> line.contains(",400739,1,"))
                  .mapToInt(line -> Integer.parseInt(line.split(",", -1)[3]))
                  .sum())
          .isEqualTo(11_621);
    }
  }

  @Test
  void refusesAFeedThatItCannotReadBeforeItWritesAnything() throws IOException {
    Path feed =
        Files.writeString(
            folder.resolve("feed.csv"), "time,station,lane,count,speed_kmh\n7:00,s1,1,5,70\n");

    assertThat(
            refuse(
                "shadow weave --controller hero --feed %s --out %s", feed, folder.resolve("out")))
        .contains("Add --lane-1 inner");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
