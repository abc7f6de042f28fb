package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weft.cli.Commands.column;
import static org.weft.cli.Commands.numbers;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;
import static org.weft.cli.Commands.summary;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.model.scenario.Scenarios;
import org.weft.reports.page.Browser;

/** The commands on a folder of three small roads with different agents. */
class RoadSetCommandsTest {
  private static final String TIME = "total_time_spent_veh_h";
  private static final List<String> ROADS = List.of("a <b>", "folder", "two");
  private static final String ROAD =
      """
      corridor.segments = [
        { id = up, length = 900, lanes = %1$s, gantry = true }
        { id = merge, length = 250, lanes = %1$s, on-ramp { id = on, metered = true, storage = 8 } }
      ]
      demand = "%2$sdemand.csv"
      traffic-model.general = false
      """;

  @TempDir Path roads;
  @TempDir Path out;

  @BeforeEach
  void writeRoads() throws IOException {
    Files.writeString(
        roads.resolve("demand.csv"), "time,main,on\n07:00,3800,1100\n07:06,3000,900\n");
    Files.writeString(roads.resolve("a <b>.conf"), ROAD.formatted(3, "") + "include \"part.conf\"");
    Files.writeString(roads.resolve("two.conf"), ROAD.formatted(2, ""));
    Files.writeString(
        Files.createDirectory(roads.resolve("folder")).resolve("scenario.conf"),
        ROAD.formatted(4, "../"));
    Files.writeString(roads.resolve("part.conf"), "corridor.speed-limit = 100");
    Files.writeString(roads.resolve("faults.conf"), "faults = []");
  }

  @Test
  void comparesByTheGeometricMeanOverRoads() throws Exception {
    String compare =
        "compare %s --controllers none,random,alinea --against alinea --plant lmetanet --seeds %s --out %s";
    succeed(compare, roads, 1, out);
    succeed(compare, roads, 2, out);

    double[] logs = new double[ROADS.size()];
    List<Double> overflows = new ArrayList<>();
    for (int r = 0; r < logs.length; r++) {
      for (String seed : List.of("seed-1", "seed-2")) {
        JsonNode run = summary(out.resolve(ROADS.get(r) + "/random/" + seed));
        JsonNode reference = summary(out.resolve(ROADS.get(r) + "/alinea/" + seed));
        logs[r] += Math.log(run.get(TIME).asDouble() / reference.get(TIME).asDouble()) / 2;
        overflows.add(Math.max(0, run.at("/segments/merge/max_queue_veh").asDouble() - 8));
      }
    }
    double mean = Arrays.stream(logs).sum() / 3;
    double margin =
        4.302653 * Math.sqrt(Arrays.stream(logs).map(x -> (x - mean) * (x - mean)).sum() / 6);
    double worst = Arrays.stream(logs).max().orElseThrow();
    Map<String, Double> expected =
        Map.of(
            TIME + "_ratio",
            Math.exp(mean),
            TIME + "_ratio_low",
            Math.exp(mean - margin),
            TIME + "_ratio_high",
            Math.exp(mean + margin),
            "worst_road_ratio",
            Math.exp(worst),
            "overflow_share",
            overflows.stream().filter(vehicles -> vehicles > 0).count() / 6.0,
            "worst_overflow_veh",
            Collections.max(overflows));
    Path table = out.resolve("comparison.csv");
    for (Map.Entry<String, Double> cell : expected.entrySet()) {
      assertThat(Double.parseDouble(column(table, cell.getKey()).get(1)))
          .as(cell.getKey())
          .isPositive()
          .isCloseTo(cell.getValue(), within(1e-5));
    }

    try (Browser browser = new Browser(out)) {
      browser.open(out.resolve("report.html").toUri().toString());
      browser.assertHealthy();
      assertThat(browser.text(".lead")).contains("over 3 roads");
      browser.click(browser.find(".drawing"));
      String road = browser.text("h1").replace("Controllers compared on ", "");
      assertThat(road).isIn(ROADS);
      browser.assertHealthy();
      browser.click(browser.find("td a"));
      assertThat(browser.text("h1")).isEqualTo("Run of none on " + road);
      browser.click(browser.find(".parents a:last-child"));
      assertThat(browser.text("h1")).isEqualTo("Controllers compared on " + road);
      browser.click(browser.find(".parents a"));
      assertThat(browser.text(".lead")).contains("over 3 roads");
    }
  }

  @Test
  void aRoadsReportIsThatOfTheRoadAloneAndTheSetsSumsUpTheAlarms(@TempDir Path alone)
      throws IOException {
    Path faults =
        Files.writeString(
            alone.resolve("dead.conf"), "faults = [{ kind = dead, target = all-detectors }]");
    String compare =
        "compare %s --controllers none,alinea --plant lmetanet --seeds 2 --faults %s --out %s";
    succeed(compare, roads, faults, out);
    succeed(compare, roads.resolve("two.conf"), faults, alone.resolve("out"));

    Pattern answerAndTables = Pattern.compile("(?s)<p class=\"lead\">.*?</table>.*?</table>");
    assertThat(Stream.of(out.resolve("two"), alone.resolve("out")))
        .map(
            folder ->
                answerAndTables
                    .matcher(Files.readString(folder.resolve("report.html")))
                    .results()
                    .findFirst()
                    .orElseThrow()
                    .group())
        .satisfies(parts -> assertThat(parts.get(0)).isEqualTo(parts.get(1)));
    assertThat(out.resolve("report.html"))
        .content()
        .containsOnlyOnce("Alarms in 6 of 12 runs (alinea): the loop sends no data")
        .contains("none met no faults.", "dead (all detectors) from 07:00")
        .doesNotContain("Alarm from");
  }

  @Test
  void sweepsEachControllerAgainstItsOwnLowestShare() throws IOException {
    succeed(
        "sweep %s --controllers random --kind stuck --shares 0,100 --seeds 1 --plant lmetanet --out %s",
        roads, out);

    assertThat(out.resolve("two/failed-100/random/seed-1/report.html")).exists();
    double[] ratios = numbers(out.resolve("sweep.csv"), TIME + "_ratio");
    assertThat(ratios[0]).isEqualTo(1);
    assertThat(ratios[1]).isLessThan(1);
  }

  @Test
  void trainsOnARoadForEachGroupOfEpisodesAndResumes() throws IOException {
    String train =
        "train %s --controller mappo --plant lmetanet --episodes %s --set learner.episodes-per-traffic=4 --out %s";
    succeed(train, roads, 40, out);
    List<String> drawn = column(out.resolve("episodes.csv"), "road");

    assertThat(Set.copyOf(drawn)).containsExactlyInAnyOrderElementsOf(ROADS);
    assertThat(IntStream.range(0, 40)).allMatch(e -> drawn.get(e).equals(drawn.get(e - e % 4)));
    succeed(train + " --resume", roads, 48, out);
    assertThat(column(out.resolve("episodes.csv"), "road").subList(0, 40)).isEqualTo(drawn);
    Files.writeString(roads.resolve("part.conf"), "corridor.speed-limit = 120");
    assertThat(refuse(train + " --resume", roads, 56, out)).contains("corridor.speed-limit");
    Files.delete(roads.resolve("two.conf"));
    assertThat(refuse(train + " --resume", roads, 56, out)).contains("set of roads");
  }

  @Test
  void trainingRefusesATestRoadUnderAnyName() throws IOException {
    Path shipped = Scenarios.shippedFolder().resolve("test-roads");
    Files.copy(shipped.resolve("road-111.csv"), roads.resolve("copy.csv"));
    String text = Files.readString(shipped.resolve("road-111.conf"));
    Files.writeString(
        roads.resolve("copy.conf"), text.replace("road-111", "copy").replace("s1", "first"));

    for (Path given : List.of(shipped, roads, roads.resolve("copy.conf"))) {
      assertThat(refuse("train %s --controller mappo --out %s", given, out))
          .contains("kept for evaluation");
    }
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void aRoadWithAMistakeIsNeverLeftOutSilently() throws IOException {
    Files.writeString(
        roads.resolve("typo.conf"), ROAD.formatted(2, "").replace("demand =", "demnad ="));

    assertThat(refuse("compare %s --controllers none --out %s", roads, out)).contains("typo.conf");
  }
}
