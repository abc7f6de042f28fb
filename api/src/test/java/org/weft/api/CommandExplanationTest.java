package org.weft.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.input.BadInputException;

class CommandExplanationTest {
  private static final String RAMP = "=in \"A\"; é";

  @TempDir Path folder;

  /** From 23:50 to 00:10, with a ramp whose id a spreadsheet would run. */
  private Experiment overMidnight() throws IOException {
    Files.writeString(
        folder.resolve("demand.csv"),
        "time,main,\"=in \"\"A\"\"; é\"\n23:50,3600,1200\n00:00,3600,1200\n");
    Path road =
        Files.writeString(
            folder.resolve("road.conf"),
            """
            corridor.segments = [
              { id = g, length = 500, lanes = 2, gantry = true }
              { id = b, length = 300, lanes = 3, on-ramp { id = "=in \\"A\\"; é", metered = true } }
              { id = d, length = 300, lanes = 2 }
            ]
            demand = "demand.csv"
            """);
    return Experiment.on(ScenarioBuilder.load(road.toString())).simulator(Simulator.MICRO);
  }

  @Test
  void showsTheSamplesBeforeTheStepAndNeverTheTruth() throws IOException {
    Path run = folder.resolve("run");
    overMidnight().run("feedback", run);
    Files.delete(run.resolve("cells.csv"));
    Files.delete(run.resolve("queues.csv"));

    CommandExplanation explained = CommandExplanation.of(run, RAMP, "00:01:59");

    assertThat(explained.fromS()).isEqualTo(86_400);
    assertThat(explained.text()).isEqualTo(CommandExplanation.of(run, RAMP, "24:00").text());
    assertThat(explained.text()).startsWith(RAMP).contains("00:00 on day 2", "from 23:58 to 00:00");
    assertThat(ReasonsTest.rows(run.resolve("commands.csv")))
        .extracting("time_s", "actuator", "reason")
        .contains(tuple("86400", "'" + RAMP, explained.reason()));
    assertThat(explained.samples())
        .extracting(CommandExplanation.Sample::fromS)
        .containsOnly(86_280, 86_310, 86_340, 86_370);
    // Four samples of 30 s.
    double counted =
        explained.samples().stream()
            .filter(sample -> sample.loop().equals("b/2"))
            .mapToDouble(CommandExplanation.Sample::count)
            .sum();
    assertThat(counted).isPositive();
    assertThat(explained.readings())
        .extracting("place", "lane")
        .containsExactly(tuple("b", 1), tuple("b", 2), tuple("b", 3), tuple(RAMP, 0));
    assertThat(explained.readings().get(1).flow()).isCloseTo(30 * counted, within(1e-6));
    assertThat(CommandExplanation.of(run, "g.1", "23:50").text()).contains("the first step");
  }

  @Test
  void showsTheAlarmsOfDeadLoopsInAComparisonsRun() throws IOException {
    Path plan =
        Files.writeString(
            folder.resolve("plan.conf"),
            "faults = [{ at = \"23:56\", kind = dead, target = all-detectors }]");
    Path out = folder.resolve("out");
    overMidnight().faults(plan).compare(List.of("none", "feedback"), 1, out);
    Path run = out.resolve("feedback/seed-1");

    assertThat(CommandExplanation.of(run, "g.1", "00:04").text())
        .contains("The fail-safe asks for a blank sign: b has had no usable reading for 8 min.")
        .contains("Alarm: b has no usable reading, since 00:00 on day 2.", "no data");
    assertThat(ReasonsTest.rows(run.resolve("alarms.csv")))
        .extracting("from_s", "to_s", "kind", "place")
        .contains(tuple("86400", "87000", "no-readings", "b"));
    assertThatThrownBy(() -> CommandExplanation.of(out, "g.1", "00:04"))
        .hasMessageEndingWith("such as " + run + ".");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          g.3 | 00:00            | Choose from g.1, g.2, =in
          g.1 | 7h               | is not a time
          g.1 | 00:10            | go from 23:50 until 00:10 on day 2
          g.1 | 23:49            | go from 23:50 until 00:10 on day 2
          g.1 | 2026-03-02 00:00 | has no dates
          g.1 | 2026-02-30 00:00 | no such date
          """)
  void saysWhatTheRunHasInstead(String actuator, String at, String advice) throws IOException {
    Path run = folder.resolve("run");
    overMidnight().simulator(Simulator.LMETANET).run("none", run);

    assertThatThrownBy(() -> CommandExplanation.of(run, actuator, at))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(advice);
  }
}
