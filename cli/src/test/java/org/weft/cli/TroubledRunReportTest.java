package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.succeed;
import static org.weft.cli.Commands.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.weft.model.table.Table;
import org.weft.reports.page.Browser;

/** The report of a run in which much goes wrong, as a reader sees it in a browser. */
class TroubledRunReportTest {
  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void runAndOpen() throws IOException {
    Path faults =
        Files.writeString(
            folder.resolve("faults.conf"),
            """
            faults = [
              { at = "07:04", for = 8m, kind = dead, target = all-detectors }
              { at = "07:04", for = 8m, kind = stuck, target = s3.1 }
              { at = "07:20", for = 14m, kind = crash, target = coordinator }
              { at = "07:50", for = 5m, kind = crash, target = coordinator }
            ]
            """);
    succeed(
        "run weave --controller alinea --plant micro --to 07:44 --faults %s --set %s --out %s",
        faults,
        "incidents=[{at=\"07:30\",for=3m,segment=s1,lanes=[1,2,3]}]",
        folder.resolve("run"));
    browser = new Browser(folder);
    browser.open(folder.resolve("run/report.html").toUri().toString());
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void theTimelineHasARowForEachEventWithinTheRun() {
    browser.assertHealthy();

    assertThat(readAll("Incidents, faults and alarms", 12))
        .map(text -> text.lines().findFirst().orElseThrow())
        .startsWith(
            "Incident (s1), 07:30–07:33",
            "Fault: dead (all detectors), 07:04–07:12",
            "Fault: stuck (s3.1), 07:04–07:12",
            "Fault: crash (coordinator), 07:20–07:34")
        .contains("Alarm: no readings (ws1), 07:08–07:14")
        .noneMatch(row -> row.contains("07:50"));
    assertThat(browser.text("main")).contains("alinea read loops", "Alarm from 07:08 to 07:14");
  }

  @Test
  void aQueueRisesAfterItsCauseAndReachesTheRunsLongest() throws IOException {
    Map<String, Double> queue = new LinkedHashMap<>();
    for (String text : readAll("Waiting to enter the mainline", 45)) {
      List<String> lines = text.lines().toList();
      queue.put(
          lines.get(0).replace("Time of day: ", ""),
          Double.valueOf(lines.get(1).replace("alinea: ", "")));
    }

    assertThat(queue.get("07:30")).isLessThan(10);
    assertThat(queue.get("07:32")).isGreaterThan(30);
    assertThat(queue).containsKey("07:44");
    double longest = summary(folder.resolve("run")).at("/entries/main/max_queue_veh").asDouble();
    assertThat(Collections.max(queue.values())).isEqualTo(longest);
  }

  @Test
  void aCommandShowsItsReasonAndTheBaselineHasAGap() throws IOException {
    List<String> steps = readAll("Meter ws1-on", 22);

    List<String> reasons = new ArrayList<>();
    try (Table table = Table.open(folder.resolve("run/commands.csv"), List.of("reason"))) {
      while (table.next()) {
        reasons.add(table.text(table.column("reason")));
      }
    }
    for (int step = 0; step < 22; step++) {
      assertThat(steps.get(step)).contains(reasons.get(4 * step + 3));
    }
    assertThat(steps.get(5)).contains("\nfail-safe: ", "Fault: dead").doesNotContain("stuck");
    assertThat(steps.get(9)).contains("\nbaseline: ");
    assertThat(steps.subList(10, 17)).noneMatch(text -> text.contains("\nbaseline: "));
    assertThat(steps.get(16)).contains("\nfallback: ", "Fault: crash");
    assertThat(steps.get(17)).contains("\nbaseline: ");
  }

  /** What a figure says at each of its first stops, as the keys visit them. */
  private static List<String> readAll(String title, int atMost) {
    WebElement drawing = browser.drawing(title);
    List<String> texts = new ArrayList<>(List.of(browser.press(drawing, Keys.HOME)));
    while (texts.size() < atMost) {
      String next = browser.press(drawing, Keys.ARROW_RIGHT);
      if (texts.contains(next)) {
        break;
      }
      texts.add(next);
    }
    return texts;
  }
}
