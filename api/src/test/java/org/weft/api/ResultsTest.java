package org.weft.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.weft.model.control.Tally;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;

/** What a user is shown: figures for the whole road, blanks, and warnings. */
class ResultsTest {
  private static final String ROAD =
      """
      corridor.segments = [
        { id = up, length = 500, lanes = 2, %s }
        { id = merge, length = 300, lanes = 3, %s }
        { id = down, length = 300, lanes = 2 }
      ]
      demand = "%s.csv"
      traffic-model.plant { poisson-arrivals = false, capacity-noise = 0 }
      """;
  private static final String GANTRY = "gantry = true";
  private static final String RAMP = "on-ramp { id = in, storage = 20, capacity = 600 }";
  private static final String METER = "on-ramp { id = in, metered = true }";

  private static final String EQUATION =
      "format = 1, merge { intercept = 0, terms = [{ feature = D21, mean = 0, sd = %s, beta = 0 }] }";

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  /** 1,200 veh/h on a ramp that passes 600 leave 100 vehicles after ten minutes. */
  @Test
  void aRampWithoutADeviceCountsInTheQueueAndTheOverflow() throws IOException {
    RunResult run = on(road("road", "", RAMP, 1000, 1200)).run("none", out());

    assertThat(run.maxQueueVeh()).isCloseTo(100, within(1.0));
    assertThat(run.overflowVeh()).isCloseTo(80, within(1.0));
    assertThat(run.waitingToEnterVehH()).isCloseTo(100 / 6.0 / 2, within(0.3));
    assertThat(run.maxWaitS()).isCloseTo(300, within(15.0));
    assertThat(run.roadDelayVehH() + run.waitingToEnterVehH())
        .isCloseTo(run.delayVehH(), within(1e-9));
    assertShownEverywhere(run.warnings(), "A ramp overflows: the queue on in reached 10");
  }

  @Test
  void aComparisonSaysWhichControllerOverflowsARamp() throws IOException {
    String small = "on-ramp { id = in, metered = true, storage = 2 }";
    ComparisonResult result =
        on(road("road", "", small, 500, 1600)).compare(List.of("none", "random"), 2, out());

    assertShownEverywhere(result.warnings(), "With random, a ramp overflows in 2 of 2 runs");
    assertThat(result.conclusions().get(0))
        .containsPattern("A ramp overflows .*with random, by up to \\d+ vehicles.$");
    assertThat(column("comparison.csv", "overflow_share")).containsExactly("0", "1");
  }

  @ParameterizedTest
  @CsvSource({
    "alinea, gantry = true, false, metered ramp",
    "hero, gantry = true, false, metered ramp",
    "threshold, '', true, gantry",
    "feedback, '', false, gantry or metered ramp"
  })
  void aControllerWithNothingToControlSaysSo(
      String controller, String upstream, boolean metered, String missing) throws IOException {
    ComparisonResult result =
        on(road("road", upstream, metered ? METER : RAMP, 1000, 300))
            .compare(List.of("none", controller), 1, out());

    assertShownEverywhere(
        result.warnings(),
        controller + " has nothing to control on road, since there is no " + missing + ".");
    assertThat(result.conclusions().get(0))
        .startsWith(controller + " had nothing to control.")
        .doesNotContain("about the same");
  }

  @Test
  void anEnvironmentWarnsOfABaselineWithNothingToControl() throws IOException {
    EnvironmentOptions options = EnvironmentOptions.on(Simulator.LMETANET).withBaseline("alinea");
    try (Environment road =
        Environment.open(road("road", GANTRY, RAMP, 1000, 300).toString(), options)) {
      assertThat(road.warnings()).singleElement().asString().startsWith("alinea has nothing");
    }
  }

  @Test
  void aScenariosWarningReachesEveryKindOfResultOnce() throws IOException {
    Experiment experiment = on(road("road", GANTRY, METER, 3, 300));
    String warning = "3 veh/h is the mainline";

    assertShownEverywhere(experiment.run("none", out()).warnings(), warning);
    next();
    assertShownEverywhere(experiment.compare(List.of("none"), 2, out()).warnings(), warning);
    next();
    assertShownEverywhere(
        experiment.sweep(List.of("alinea"), 1, "stuck", List.of(0, 100), out()).warnings(),
        warning);
    next();
    assertShownEverywhere(experiment.episodes(1).train("mappo", out()).warnings(), warning);
  }

  @Test
  void anOrdinaryRunHasNoWarningAndLeavesBlankWhatWasNotMeasured() throws IOException {
    ComparisonResult result =
        on(road("road", GANTRY, METER, 1000, 300)).compare(List.of("none"), 1, out());

    RunResult run = result.controller("none").runs().get(0);
    assertThat(result.warnings()).isEmpty();
    assertThat(List.of(run.conflicts(), run.hardBrakes(), run.risk())).containsOnly(Double.NaN);
    for (String key : List.of("conflicts", "hard_brakes", "collisions", "teleports", "risk")) {
      assertThat(summary(run.folder()).get(key).isNull()).as(key).isTrue();
      assertThat(column("runs.csv", key)).containsExactly("");
      assertThat(column("comparison.csv", key)).containsExactly("");
    }
    assertThat(column("none/seed-1/risk.csv", "risk")).containsOnly("");
  }

  @Test
  void aSetsMeanRiskLeavesOutRoadsWithoutOne() throws IOException {
    road("bare", "", METER, 1000, 300);
    road("rated", "", "risk = \"wide.risk\", " + METER, 1000, 300);
    writeEquation("wide.risk", 1000);
    ControllerResult none = on(folder).compare(List.of("none"), 1, out()).controller("none");

    assertThat(none.runs()).extracting(RunResult::risk).containsExactly(Double.NaN, 0.5);
    assertThat(none.mean(RunResult::risk)).isEqualTo(0.5);
    assertThat(column("roads.csv", "risk")).containsExactly("", "0.5");
    assertThat(column("comparison.csv", "risk")).containsExactly("0.5");
  }

  @Test
  void aRiskFarOutsideItsDataIsNotShown() throws IOException {
    writeEquation("narrow.risk", 0.001);
    RunResult run =
        on(road("road", "", "risk = \"narrow.risk\", " + METER, 1000, 300)).run("none", out());

    assertThat(run.risk()).isNaN();
    assertThat(summary(out()).at("/segments/merge/risk").isNull()).isTrue();
    assertThat(column("risk.csv", "risk")).containsOnly("");
    assertThat(Files.readString(run.report())).doesNotContain("Risk at merge");
    assertShownEverywhere(run.warnings(), "No risk is shown: at merge");
  }

  @Test
  void eventsByPlaceAddUpToTheWholeRoad() throws IOException {
    ComparisonResult result =
        on(road("road", GANTRY, METER, 3400, 1000))
            .simulator(Simulator.MICRO)
            .compare(List.of("none"), 1, out());

    Tally tally = result.controller("none").runs().get(0).tally();
    assertThat(tally.places())
        .extracting(Tally.PlaceEvents::id)
        .containsExactly("up", "merge", "down", "in");
    assertThat(
            column("places.csv", "hard_brakes").stream()
                .filter(count -> !count.isEmpty())
                .mapToLong(Long::parseLong)
                .sum())
        .isPositive()
        .isEqualTo(tally.hardBrakes());
  }

  /** An incident that closes the road backs traffic up to the entry, which is not to blame. */
  @ParameterizedTest
  @EnumSource(names = {"MICRO", "LMETANET"})
  void aJamThatReachesTheEntryDoesNotMakeItTheBottleneck(Simulator simulator) throws IOException {
    RunResult run =
        on(road("road", "", METER, 3000, 0))
            .simulator(simulator)
            .set("incidents=[{ at = \"07:00\", for = 10m, segment = down, lanes = [1] }]")
            .run("none", out());

    assertThat(run.waitingToEnterVehH()).isPositive();
    assertThat(run.warnings()).noneMatch(warning -> warning.contains("bottleneck"));
  }

  @Test
  void resumingWritesTheReportThatARunLacks() throws IOException {
    Experiment experiment = on(road("road", "", METER, 1000, 300));
    Path report =
        experiment.compare(List.of("none"), 1, out()).controller("none").runs().get(0).report();
    Files.delete(report);

    assertThat(experiment.compare(List.of("none"), 1, out()).keptRuns()).isEqualTo(1);
    assertThat(report).isNotEmptyFile();
  }

  @Test
  void anEnvironmentObservesTheWideInputsWhenAskedTo() throws IOException {
    String road = road("road", GANTRY, METER, 1000, 300).toString();
    Scenario inCode =
        new ScenarioBuilder("built")
            .segment("only", 500, 2)
            .gantry()
            .demand("07:00", Map.of("main", 1000))
            .demand("07:05", Map.of("main", 1000))
            .build();
    EnvironmentOptions options = EnvironmentOptions.on(Simulator.LMETANET);
    try (Environment usual = Environment.open(road, options);
        Environment built = Environment.open(inCode, options);
        Environment wide = Environment.open(road, options, "learner.inputs=wide")) {
      assertThat(built.reset(1).observations().get(0)).hasSize(13);
      assertThat(usual.reset(1).observations().get(0)).hasSize(13);
      float[] seen = wide.reset(1).observations().get(0);
      Actuator sign = wide.road().corridor().actuators().get(0);
      List<String> names = wide.fieldsOf(sign).stream().map(ObservationField::name).toList();
      assertThat(names).hasSameSizeAs(seen).doesNotHaveDuplicates();
      assertThat(seen[names.indexOf("lanes")]).isEqualTo(2 / 4f);
      assertThat(seen[names.indexOf("bottleneck_length")]).isEqualTo(300 / 400f);
      assertThat(seen[names.indexOf("meter_rate")]).isEqualTo(1);
    }
  }

  private void assertShownEverywhere(List<String> warnings, String words) throws IOException {
    assertThat(warnings).filteredOn(warning -> warning.contains(words)).hasSize(1);
    assertThat(notes).filteredOn(note -> note.contains(words)).hasSize(1);
    assertThat(summary(out()).get("warnings").valueStream().map(JsonNode::asText))
        .containsExactlyElementsOf(warnings);
    assertThat(Files.readString(out().resolve("report.html"))).containsOnlyOnce(words);
  }

  /** Makes room for another result. */
  private void next() throws IOException {
    Files.move(out(), Files.createTempDirectory(folder, "earlier").resolve("out"));
    notes.clear();
  }

  private Experiment on(Path roads) {
    return Experiment.on(roads.toString())
        .simulator(Simulator.LMETANET)
        .workers(1)
        .onProgress(
            new ProgressCallback() {
              @Override
              public void progress(String stage, double shareDone, String detail) {}

              @Override
              public void note(String text) {
                notes.add(text);
              }
            });
  }

  /** A road with ten minutes of steady demand. */
  private Path road(String name, String upstream, String merge, int mainVehH, int rampVehH)
      throws IOException {
    Files.writeString(
        folder.resolve(name + ".csv"),
        "time,main,in\n07:00,%1$d,%2$d\n07:05,%1$d,%2$d\n".formatted(mainVehH, rampVehH));
    return Files.writeString(folder.resolve(name + ".conf"), ROAD.formatted(upstream, merge, name));
  }

  /** An equation that gives a half, and reads a density with this standard deviation. */
  private void writeEquation(String file, double deviation) throws IOException {
    Files.writeString(folder.resolve(file), EQUATION.formatted(deviation));
  }

  private Path out() {
    return folder.resolve("out");
  }

  private static JsonNode summary(Path results) throws IOException {
    return new ObjectMapper().readTree(results.resolve("summary.json").toFile());
  }

  private List<String> column(String table, String name) throws IOException {
    List<String[]> rows =
        Files.readAllLines(out().resolve(table)).stream().map(row -> row.split(",", -1)).toList();
    int index = List.of(rows.get(0)).indexOf(name);
    return rows.stream().skip(1).map(row -> row[index]).toList();
  }
}
