package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.openqa.selenium.WebElement;
import org.weft.model.scenario.Scenarios;
import org.weft.reports.page.Browser;

/** Reports of folders that the real commands wrote, for a road whose weave has a hostile id. */
class ReportCommandTest {
  private static final String HOSTILE = "<img src=x onerror=alert(1)>";
  private static final String RUN = "compared/alinea/seed-1001";

  @TempDir static Path folder;

  @BeforeAll
  static void writeFolders() throws IOException {
    Path shipped = Scenarios.shippedFolder();
    Files.copy(shipped.resolve("weave-demand.csv"), folder.resolve("weave-demand.csv"));
    String weave = Files.readString(shipped.resolve("weave.conf"));
    Path road = folder.resolve("road.conf");
    Files.writeString(
        road,
        weave
            .replace("id = ws1,", "id = \"" + HOSTILE + "\",")
            .replace("WS6", "general")
            .replaceAll("(?m)^include.*", ""));
    Path faults = folder.resolve("faults.conf");
    Files.writeString(
        faults, "faults = [{ at = \"07:20\", for = 30m, kind = crash, target = coordinator }]");
    simulate(
        "compare --controllers none,random,alinea,mappo --train 8 --seeds 2 --to 08:00",
        road.toString(),
        "--faults=" + faults,
        "--out=" + folder.resolve("compared"));
    simulate(
        "sweep --controllers random --kind stuck --shares 0,100 --seeds 2 --to 08:00",
        road.toString(),
        "--out=" + folder.resolve("swept"));
  }

  @Test
  void everyKindOfReportDrawsAndShowsIdsAsText() throws IOException {
    try (Browser browser = new Browser(folder)) {
      for (String name : List.of("compared/training/mappo", "swept", "compared")) {
        browser.open(folder.resolve(name).resolve("report.html").toUri().toString());
        browser.assertHealthy();
        assertThat(browser.text(".lead")).containsPattern("\\d").doesNotContain("NaN", "–");
      }
      assertThat(browser.text("main"))
          .contains(
              "Risk at " + HOSTILE,
              "Reward above no control",
              "the median for none",
              "none met no faults.",
              "met these faults, as on seed 1001: crash (coordinator) from 07:20 to 07:50.");

      browser.click(browser.find("a[href$='alinea/seed-1001/report.html']"));
      for (WebElement tab : browser.findAll("[role=tab]:not([hidden])")) {
        browser.click(tab);
        browser.assertHealthy();
      }
      double hours =
          new ObjectMapper()
              .readTree(folder.resolve(RUN).resolve("summary.json").toFile())
              .path("total_time_spent_veh_h")
              .asDouble();
      assertThat(browser.text(".lead"))
          .contains(String.format(Locale.ROOT, "spent %,.0f veh·h", hours), HOSTILE);
      assertThat(browser.text("main")).contains("Fault: crash coordinator 07:20 07:50");
      assertThat(browser.findAll("img")).isEmpty();
    }
  }

  @Test
  void rebuildsTheSamePageFromAFolderThatHasMoved(@TempDir Path elsewhere) throws IOException {
    Path copy = copyOf("compared", elsewhere);
    Files.delete(copy.resolve("report.html"));
    assertThat(weft(0, "report", copy.toString())).isEmpty();
    assertThat(copy.resolve("report.html"))
        .hasSameBinaryContentAs(folder.resolve("compared/report.html"));
  }

  @Test
  void anEarlierReleasesSetGetsAReportForEachRoad(@TempDir Path copy) throws IOException {
    PathUtils.copyDirectory(ReleasedFilesTest.RELEASE.resolveSibling("release-86c0994/set"), copy);

    weft(0, "report", copy.toString());

    assertThat(copy.resolve("longer/report.html"))
        .content()
        .contains("compared on longer", "alinea read exact sensors");
  }

  @Test
  void aWholeDayOnTheExpresswayStaysUnderTenMegabytes() {
    simulate("run expressway --controller random", "--out=" + folder.resolve("day"));
    assertThat(folder.resolve("day/report.html").toFile().length())
        .isBetween(1L << 19, 10_000_000L);
  }

  static Stream<Arguments> damages() {
    return Stream.of(
        damage(RUN, "summary.json", text -> text.substring(0, 40), "is not valid JSON"),
        damage(RUN, "summary.json", text -> "", "key format: is missing"),
        damage(RUN, "summary.json", text -> "{\"format\": 2}", "comes from a newer Weft"),
        damage(RUN, "summary.json", text -> text.replace("demanded", "x"), "vehicles.demanded"),
        damage(RUN, "cells.csv", text -> text.replaceFirst(".*\\R\\z", ""), "has 29 rows for lane"),
        damage(RUN, "queues.csv", text -> text.replaceFirst("main,[\\d.]+", "main,many"), "line 2"),
        damage(RUN, "commands.csv", text -> text.replace("applied", "other"), "applied"),
        damage("compared", "comparison.csv", text -> text.split("\n", -1)[0], "has no rows"),
        damage("compared", "runs.csv", text -> text.replace("none/", "../"), "lies outside"));
  }

  @ParameterizedTest
  @MethodSource("damages")
  void namesTheDamageAndKeepsTheEarlierReport(
      String name, String file, UnaryOperator<String> edit, String problem, @TempDir Path elsewhere)
      throws IOException {
    Path copy = copyOf(name, elsewhere);
    Files.writeString(copy.resolve(file), edit.apply(Files.readString(copy.resolve(file))));
    assertThat(weft(2, "report", copy.toString()))
        .contains(copy.resolve(file).toString(), problem)
        .hasLineCount(1);
    assertThat(copy.resolve("report.html"))
        .hasSameBinaryContentAs(folder.resolve(name).resolve("report.html"));
  }

  private static Arguments damage(
      String name, String file, UnaryOperator<String> edit, String problem) {
    return Arguments.of(name, file, edit, problem);
  }

  private static Path copyOf(String name, Path parent) throws IOException {
    Path original = folder.resolve(name);
    Path copy = parent.resolve("a copy");
    try (Stream<Path> files = Files.walk(original)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(original.relativize(file)));
      }
    }
    return copy;
  }

  private static void simulate(String words, String... more) {
    List<String> arguments = new ArrayList<>(List.of(words.split(" ", -1)));
    arguments.addAll(List.of(more));
    arguments.addAll(List.of("--plant=lmetanet", "--seed=1001"));
    weft(0, arguments.toArray(String[]::new));
  }

  /** Runs a command, checks its status, and returns its error message. */
  private static String weft(int status, String... arguments) {
    StringWriter err = new StringWriter();
    int actual = Weft.commandLine().setErr(new PrintWriter(err, true)).execute(arguments);
    assertThat(actual).as(err.toString()).isEqualTo(status);
    return err.toString();
  }
}
