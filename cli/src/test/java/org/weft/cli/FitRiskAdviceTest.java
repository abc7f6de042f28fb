package org.weft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.summary;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.model.risk.RiskModel;
import org.weft.model.scenario.Scenarios;

class FitRiskAdviceTest {
  private static final String ROAD =
      """
      demand = "demand.csv"
      corridor.segments = [
        { id = a, length = 300, lanes = %1$d, gantry = true }
        { id = w, length = 200, lanes = %2$d, on-ramp { id = on, metered = true }, %3$s }
        { id = c, length = 200, lanes = %1$d }
      ]
      """;

  @TempDir Path folder;

  @Test
  void theLineToPasteWorksFromTheScenariosFolder() throws IOException {
    Path road = road(folder.resolve("my project"), 2, "risk = general");
    // A relative --out counts from the working directory, and the pasted line does not.
    Path out = Path.of("").toAbsolutePath().relativize(folder.resolve("fits/a \"b\""));

    String line = lineToPaste(fitRisk(road, "--features", samples(2), "--out", out));

    assertThat(line).isEqualTo("risk = \"../fits/a \\\"b\\\"/risk.conf\"");
    road(folder.resolve("my project"), 2, line);
    assertThat(RiskModel.of(Scenarios.load(road.toString())).equations(0)).hasSize(1);
  }

  @Test
  void withoutAScenarioOfTheUsersTheLineWorksAnywhere() throws IOException {
    Path out = Path.of("").toAbsolutePath().relativize(folder.resolve("fit"));

    String line = lineToPaste(fitRisk("weave", "--features", samples(2), "--out", out));

    Path road = road(folder.resolve("any/where"), 2, line);
    assertThat(RiskModel.of(Scenarios.load(road.toString())).equations(0)).hasSize(1);
  }

  @Test
  void noiseEndsWithAdviceAgainstItAndEveryWarningIsShownEverywhere() throws IOException {
    Path out = folder.resolve("fit");

    String console = fitRisk("--features", samples(0), "--out", out);

    assertThat(console).doesNotContain("Use in").contains("Do not use");
    List<String> warnings =
        summary(out).path("warnings").valueStream().map(JsonNode::asText).toList();
    assertThat(console.lines().filter(line -> line.startsWith("weft: warning: ")))
        .containsExactlyElementsOf(warnings.stream().map("weft: warning: "::concat).toList());
    for (String words : List.of("Check the unit", "hardly better than chance")) {
      assertThat(warnings).anyMatch(each -> each.contains(words));
      assertThat(out.resolve("report.html")).content().containsOnlyOnce(words);
    }
  }

  @Test
  void aSetOfRoadsGivesOnePairOfEquationsAndHoldsOutItsLastRoad() throws IOException {
    Path set = folder.resolve("set");
    road(set.resolve("first"), 2, "off-ramp.id = off");
    road(set.resolve("second"), 1, "risk = general");
    Path out = folder.resolve("fit");

    fitRisk(set, "--controllers=none,feedback", "--ttc=8", "--predicted-only", "--out", out);

    JsonNode tasks = summary(out).path("tasks");
    assertThat(tasks.findValuesAsText("segment")).containsExactly("roads", "roads");
    assertThat(tasks.at("/0/held_out_roads")).map(JsonNode::asText).containsExactly("second");
    assertThat(tasks.at("/0/features")).allMatch(name -> name.asText().matches("[DSF].."));
    assertThat(Files.readAllLines(out.resolve("samples.csv")))
        .anyMatch(row -> row.startsWith("roads,merge,second,4,"))
        .noneMatch(row -> row.startsWith("roads,diverge,second"));
    Path merge = road(folder.resolve("merge"), 5, "risk = \"../fit/risk.conf\"");
    assertThat(out.resolve("risk.conf")).content().contains("diverge {");
    assertThat(RiskModel.of(Scenarios.load(merge.toString())).pair(0).diverge()).isEmpty();
  }

  private static Path road(Path project, int throughLanes, String keys) throws IOException {
    Files.createDirectories(project);
    boolean weave = keys.contains("off-ramp");
    String flows = 1100 * throughLanes + (weave ? ",800,800\n" : ",800\n");
    Files.writeString(
        project.resolve("demand.csv"),
        (weave ? "time,main,on,off\n" : "time,main,on\n") + "7:00," + flows + "7:05," + flows);
    return Files.writeString(
        project.resolve("scenario.conf"), ROAD.formatted(throughLanes, throughLanes + 1, keys));
  }

  /** Labels that depend this strongly on density, beside a speed that is in km/h by mistake. */
  private Path samples(double beta) throws IOException {
    SplittableRandom random = new SplittableRandom(1001);
    StringBuilder table = new StringBuilder("label,D11,S11\n");
    for (int n = 0; n < 600; n++) {
      double score = random.nextGaussian();
      int label = random.nextDouble() < 1 / (1 + Math.exp(-beta * score)) ? 1 : 0;
      table.append(label + "," + (30 + 5 * score) + "," + random.nextInt(70, 100) + "\n");
    }
    return Files.writeString(folder.resolve("samples.csv"), table);
  }

  private static String lineToPaste(String console) {
    String last = console.lines().reduce((earlier, later) -> later).orElseThrow();
    assertThat(last).startsWith("Use in");
    return last.substring(last.indexOf("risk = "));
  }

  /** What the command prints, on both streams. */
  private static String fitRisk(Object... arguments) {
    String[] words =
        Stream.concat(Stream.of("fit-risk"), Stream.of(arguments).map(Object::toString))
            .toArray(String[]::new);
    PrintStream out = System.out;
    PrintStream err = System.err;
    ByteArrayOutputStream console = new ByteArrayOutputStream();
    try (PrintStream both = new PrintStream(console, true, UTF_8)) {
      System.setOut(both);
      System.setErr(both);
      assertThat(Weft.commandLine().execute(words)).as(() -> console.toString(UTF_8)).isZero();
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
    return console.toString(UTF_8);
  }
}
