package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.model.scenario.Scenarios;
import org.weft.reports.page.DemoPage;
import org.weft.reports.page.Report;
import org.weft.roads.drawn.DrawnRoad;
import org.weft.roads.drawn.RoadGenerator;
import org.weft.roads.drawn.RoadRange;

class DemoCommandTest {
  /** Both crashes fall into these three control steps. */
  private static final String SHORT = "demo --from 07:28 --to 07:34 --seeds 2 --out %s";

  @TempDir Path folder;

  @Test
  void actorsMeetBothCrashesInSumoAndOneReportGivesTheFiguresOfAllParts() throws IOException {
    Commands.succeed(SHORT, folder);

    Path controlled = folder.resolve(DemoPage.CONTROLLED);
    JsonNode with = Commands.summary(controlled);
    JsonNode without = Commands.summary(folder.resolve(DemoPage.UNCONTROLLED));
    assertThat(List.of(with, without))
        .allSatisfy(run -> assertThat(run.path("plant").asText()).isEqualTo("sumo"));
    assertThat(with.at("/vehicles/demanded")).isEqualTo(without.at("/vehicles/demanded"));
    assertThat(Commands.column(controlled.resolve("faults.csv"), "target"))
        .containsExactly("on1", "coordinator");
    // Only actors have messages to count.
    assertThat(Commands.numbers(controlled.resolve("agents.csv"), "bytes_received"))
        .hasSize(12)
        .doesNotContain(0);

    String key = "total_time_spent_veh_h";
    double pair = with.path(key).asDouble() / without.path(key).asDouble();
    Path table = folder.resolve(DemoPage.COMPARISON).resolve("comparison.csv");
    assertThat(Commands.column(table, "variant"))
        .containsExactly("none", "feedback", "mpc-stmappo", "with-crashes");
    double[] means = Commands.numbers(table, key);
    List<String> answers = Report.writeWithAnswers(folder).answers();
    assertThat(answers.get(0))
        .startsWith("12 agents and their coordinator controlled a corridor of 9.3 km in SUMO")
        .contains("on1 from 07:28 to 07:30 and the coordinator from 07:30 to 07:34")
        .contains(size(pair) + "). That is one pair of runs")
        .endsWith("no bottleneck broke down, so there was little time to gain.");
    assertThat(answers.get(1))
        .startsWith("Over 2 seeds of the same corridor on the fast plant micro")
        .containsPattern("no control: .?" + size(means[2] / means[0]))
        .containsPattern("feedback: .?" + size(means[2] / means[1]))
        .containsPattern("without them: .?" + size(means[3] / means[2]));
    assertThat(
            Pattern.compile("<a href=\"\\./([^\"]+)\"")
                .matcher(Files.readString(folder.resolve(Report.FILE)))
                .results()
                .map(link -> folder.resolve(link.group(1)))
                .distinct())
        .hasSize(3)
        .allSatisfy(report -> assertThat(report).exists());

    assertThat(Commands.refuse(SHORT, folder)).contains("is not empty");
  }

  @Test
  @Tag("slow")
  void itRunsAgainInItsFolderOnOneWorkerAndWithANewPolicy() throws IOException {
    Commands.succeed(SHORT, folder);
    List<String> first = Report.writeWithAnswers(folder).answers();

    Commands.succeed(SHORT + " --overwrite --workers 1", folder);
    assertThat(Report.writeWithAnswers(folder).answers()).isEqualTo(first);

    Commands.succeed(SHORT + " --overwrite --episodes 2", folder);
    assertThat(Commands.summary(folder.resolve(DemoPage.CONTROLLED)).path("policy").asText())
        .contains("training");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--seeds 0", "--episodes 0", "--to 06:00", "--workers -1"})
  void aWrongFlagIsRefusedBeforeAnythingIsWritten(String flag) {
    Path out = folder.resolve("out");
    assertThat(Commands.refuse("demo " + flag + " --out %s", out))
        .contains(flag.substring(0, flag.indexOf(' ')));
    assertThat(out).doesNotExist();
  }

  @Test
  void itsRoadIsTheFirstCorridorThatSeedOneDraws() {
    DrawnRoad first = RoadGenerator.draw(1, 1, RoadRange.CORRIDORS);
    Path shipped = Scenarios.shippedFolder().resolve("demo");
    assertThat(shipped.resolve(first.name() + ".conf")).hasContent(first.settings());
    assertThat(shipped.resolve(first.name() + ".csv")).hasContent(first.demand());
  }

  private static String size(double ratio) {
    return String.format(Locale.ROOT, "%.1f%%", 100 * Math.abs(ratio - 1));
  }
}
