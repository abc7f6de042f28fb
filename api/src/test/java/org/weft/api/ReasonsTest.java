package org.weft.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.input.TimeOfDay;
import org.weft.model.scenario.Scenario;

/** Holds the words of {@code commands.csv} to the numbers in a run's tables. */
class ReasonsTest {
  private static final String VALUE =
      "(a blank sign|an open meter|a rate of \\d\\.\\d\\d|[\\d.]+ km/h)";
  private static final String FAULTS =
      """
      faults = [
        { at = "07:12", for = 8m, kind = stuck, target = s3.1 }
        { at = "07:22", for = 10m, kind = crash, target = coordinator }
        { at = "07:34", for = 6m, kind = partition, target = s3 }
        { at = "07:46", for = 8m, kind = dead, target = all-detectors }
        { kind = garbage, target = all-agents, probability = 0.1 }
        { kind = garbage, target = coordinator, probability = 0.1 }
        { kind = loss, target = all-agents, probability = 0.1 }
      ]""";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          random      | draws its commands; neighbouring signs; rounds that; at most 20 km/h; stuck
          threshold   | is on, as; no rule is on; drives only signs
          alinea      | above its set-point; drives only meters; With no usable baseline
          feedback    | above lane 1; before any reading; with no fresh reading; ws1 has had no usable reading; heard from nobody
          mpc-stmappo | still untested; so feedback decides; The agent takes off; garbled command
          stmappo     | which has no baseline
          """)
  void everyReasonAgreesWithItsNumbers(String controller, String phrases) throws IOException {
    Scenario weave =
        ScenarioBuilder.load("weave", "mpc.evaluations=64", "run.to=08:00", "run.demand=1.2");
    Path run = folder.resolve("run");
    Experiment.on(weave)
        .simulator(Simulator.LMETANET)
        .faults(Files.writeString(folder.resolve("faults.conf"), FAULTS))
        .run(controller, run);

    List<Map<String, String>> commands = rows(run.resolve("commands.csv"));
    List<Map<String, String>> readings = rows(run.resolve("readings.csv"));
    for (int i = 0; i < commands.size(); i++) {
      Map<String, String> row = commands.get(i);
      assertCommands(row, i < 4 ? open(row) : number(commands.get(i - 4), "applied"));
      assertReadings(row, readings);
    }
    assertThat(commands.stream().map(row -> row.get("reason")).collect(Collectors.joining()))
        .contains(phrases.split("; "));
  }

  @Test
  void thePapersMpcNamesThePlanThatItStillFollows() throws IOException {
    Scenario weave =
        ScenarioBuilder.load(
            "weave", "mpc.evaluations=64", "mpc.local-feedback=false", "run.to=07:14");
    Experiment.on(weave).simulator(Simulator.LMETANET).run("mpc-ll", folder);

    assertThat(CommandExplanation.of(folder, "ws1-on", "07:12").reason())
        .startsWith("mpc-ll asked at 07:10 for ")
        .contains(": it follows its plan of 07:10, with ws1 at ");
  }

  private static void assertCommands(Map<String, String> row, double previous) {
    String reason = row.get("reason");
    double residual = number(row, "residual");
    double wanted = number(row, "baseline") + residual;
    double applied = number(row, "applied");

    Optional<MatchResult> alone = find("has no baseline, asks for " + VALUE, reason);
    if (alone.isPresent()) {
      assertValue(alone.get().group(1), wanted, row);
    } else {
      MatchResult baseline =
          find("starts from " + VALUE, reason)
              .or(
                  () ->
                      find(
                          "^[^:]*?(?:asks for|\\d for|fallback keeps) " + VALUE,
                          reason.replaceAll("(\\d):(\\d)", "$1$2")))
              .orElseThrow(() -> new AssertionError(row));
      assertValue(baseline.group(1), number(row, "baseline"), row);
      double added =
          find("(adds|takes off) (\\d+(?:\\.\\d+)?)", reason)
              .map(m -> Double.parseDouble(m.group(2)) * (m.group(1).equals("adds") ? 1 : -1))
              .orElse(0.0);
      assertThat(added).as("%s", row).isCloseTo(residual, within(rounding(row)));
    }
    assertThat(reason.contains("The agent"))
        .as("%s", row)
        .isEqualTo(row.get("source").equals("agent"));

    Optional<MatchResult> guard = find("The guard .*?(sets|keeps|rounds that to) " + VALUE, reason);
    if (guard.isEmpty()) {
      assertThat(applied).as("%s", row).isCloseTo(wanted, within(1e-5));
      return;
    }
    assertValue(guard.get().group(2), applied, row);
    if (guard.get().group(1).equals("keeps")) {
      assertThat(applied).as("%s", row).isEqualTo(previous);
    }
    find("by at most (\\d+(?:\\.\\d+)?)", reason)
        .ifPresent(
            step ->
                assertThat(Math.abs(applied - previous))
                    .as("%s", row)
                    .isCloseTo(Double.parseDouble(step.group(1)), within(1e-5)));
  }

  private static void assertReadings(Map<String, String> row, List<Map<String, String>> readings) {
    String reason = row.get("reason");
    // A baseline that was asked for earlier rests on that step's readings.
    String timeS =
        find("asked at (\\d\\d:\\d\\d)", reason)
            .map(earlier -> String.valueOf(TimeOfDay.parse(earlier.group(1)).orElseThrow()))
            .orElse(row.get("time_s"));
    find("ws1 (?:is )?at ([\\d.]+) veh", reason)
        .ifPresent(said -> assertSaid(said, mean(readings, timeS, "ws1", "density"), 0.051, row));
    find("(\\d+) veh/h/lane pass", reason)
        .ifPresent(said -> assertSaid(said, mean(readings, timeS, "s3", "flow"), 0.51, row));
    find("queue of (\\d+)", reason)
        .ifPresent(
            said -> assertSaid(said, mean(readings, timeS, "ws1-on", "queue_veh"), 0.51, row));
    double queue = mean(readings, row.get("time_s"), "ws1-on", "queue_veh");
    find("(\\d+) vehicles queued", reason).ifPresent(said -> assertSaid(said, queue, 0.51, row));
    find("at ([\\d.]+) veh/km/lane, (above|below) its set-point of (\\d+\\.\\d)", reason)
        .ifPresent(
            said -> {
              double excess = Double.parseDouble(said.group(1)) - Double.parseDouble(said.group(3));
              assertThat(said.group(2).equals("above") ? excess : -excess)
                  .as(reason)
                  .isNotNegative();
            });
  }

  private static void assertSaid(MatchResult said, double value, double rounding, Object row) {
    assertThat(Double.parseDouble(said.group(1))).as("%s", row).isCloseTo(value, within(rounding));
  }

  private static void assertValue(String words, double value, Map<String, String> row) {
    double said = find("[\\d.]+", words).map(m -> Double.parseDouble(m.group())).orElse(open(row));
    assertThat(said).as("%s", row).isCloseTo(value, within(rounding(row)));
  }

  private static double open(Map<String, String> row) {
    return row.get("kind").equals("limit") ? 80 : 1;
  }

  private static double rounding(Map<String, String> row) {
    return row.get("kind").equals("limit") ? 0.051 : 0.0051;
  }

  private static double mean(
      List<Map<String, String>> readings, String timeS, String place, String column) {
    return readings.stream()
        .filter(row -> row.get("time_s").equals(timeS) && row.get("place").equals(place))
        .mapToDouble(row -> number(row, column))
        .average()
        .orElse(0);
  }

  private static Optional<MatchResult> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().findFirst();
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  /** Read by another parser than Weft's own. */
  static List<Map<String, String>> rows(Path table) throws IOException {
    try (CSVParser parser =
        CSVFormat.RFC4180.builder().setHeader().get().parse(Files.newBufferedReader(table))) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }
}
