package org.weft.environment.diagnosis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.environment.macro.MacroPlant;
import org.weft.environment.micro.MicroPlant;
import org.weft.environment.plant.Plant;
import org.weft.environment.results.DiagnosisFigures;
import org.weft.environment.traffic.Places;
import org.weft.environment.traffic.TripLog;
import org.weft.model.control.Diagnosis;
import org.weft.model.control.Diagnosis.Bottleneck;
import org.weft.model.control.Diagnosis.Breakdown;
import org.weft.model.control.Diagnosis.Cause;
import org.weft.model.control.Diagnosis.Reach;
import org.weft.model.control.Measurement;
import org.weft.model.control.Tally;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.traffic.ModelKind;

/**
 * Diagnoses of traffic that is written down by hand, and of simulated traffic with a known cause.
 */
final class RoadDiagnoserTest {
  private static final String SEGMENTS =
      """
      { id = a, length = 600, lanes = 2 }
      { id = b, length = 400, lanes = 2 }
      { id = early, length = 300, lanes = 3, on-ramp { id = r1 } }
      { id = g, length = 500, lanes = 2, gantry = true }
      { id = c, length = 300, lanes = 2 }
      { id = late, length = 300, lanes = 3, on-ramp { id = r2, metered = true } }
      { id = d, length = 400, lanes = 2 }
      """;

  private static final double[] OPEN = {80, 80, 1};
  private static final int START_S = 7 * 3600;

  @TempDir private Path folder;

  /** In the patterns, # is a queued segment, in which vehicles lose 100 s a sample. */
  @Test
  void aQueueBelongsToTheBottleneckAtItsHeadEvenThroughAnother() throws IOException {
    Diagnosis diagnosis = diagnose(OPEN, "20 .......", "10 ...##..", "10 .#####.", "5 .......");

    assertThat(diagnosis.bottlenecks())
        .singleElement()
        .isEqualTo(
            new Bottleneck(
                "late",
                Cause.MERGE,
                (10 * 2 + 10 * 5) * 100 / 3600.0,
                new Breakdown(1, START_S + 600, 600, 3 * 1600, 3 * (1600 + 1200) / 2.0),
                new Reach(List.of("r2"), List.of("g"), "", "")));
    assertThat(diagnosis.otherDelayVehH()).isZero();
  }

  @Test
  void twoQueuesShareTheDelayAndOneBeforeEveryDeviceIsOutOfReach() throws IOException {
    Diagnosis diagnosis = diagnose(OPEN, "12 ###..#.");

    assertThat(diagnosis.bottlenecks())
        .extracting(Bottleneck::segment)
        .containsExactly("early", "late");
    Bottleneck early = diagnosis.bottlenecks().get(0);
    assertThat(diagnosis.shareOf(early.delayVehH())).isCloseTo(0.75, within(1e-9));
    assertThat(early.reach()).isEqualTo(new Reach(List.of(), List.of(), "r1", "a"));
    assertThat(early.breakdown().flowBeforeVehH()).as("the road was still empty").isNaN();
  }

  @Test
  void aWaveStaysWithItsBottleneckAndAShortQueueIsNoBreakdown() throws IOException {
    Diagnosis diagnosis = diagnose(OPEN, "4 .....#.", "4 ...#...", "12 #......");

    assertThat(diagnosis.bottlenecks()).extracting(Bottleneck::segment).containsExactly("late");
    assertThat(diagnosis.bottlenecks().get(0).breakdown()).isEqualTo(Breakdown.NEVER);
  }

  @Test
  void whatALoweredSignHoldsBackIsItsBottlenecksDelayAndNoBreakdown() throws IOException {
    Diagnosis diagnosis = diagnose(new double[] {50, 50, 1}, "20 ...#...");

    assertThat(diagnosis.bottlenecks()).extracting(Bottleneck::segment).containsExactly("late");
    assertThat(diagnosis.bottlenecks().get(0).breakdown()).isEqualTo(Breakdown.NEVER);
    assertThat(diagnosis.otherDelayVehH()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"MICRO, 3200", "LMETANET, 2400"})
  void aSimulatedIncidentIsFoundWhereAndWhenItHappens(String kind, int mainVehH)
      throws IOException {
    Scenario scenario =
        scenario(
            mainVehH, "incidents=[{at=\"07:08\", for=12m, segment=b, lanes=[1]}]", "run.to=07:20");
    RoadDiagnoser diagnoser = new RoadDiagnoser(scenario);
    try (Plant plant =
        kind.equals("MICRO")
            ? new MicroPlant(scenario, 1001, false)
            : new MacroPlant(scenario, ModelKind.valueOf(kind), 1001, false)) {
      for (int sample = 0; sample < 40; sample++) {
        diagnoser.add(List.of(plant.advance(OPEN)), OPEN, plant.trips().orElseThrow());
      }
      Diagnosis diagnosis = diagnoser.diagnosis(plant.tally(), entry -> 0);

      Bottleneck worst = diagnosis.bottlenecks().get(0);
      assertThat(worst.segment()).isEqualTo("b");
      assertThat(worst.cause()).isEqualTo(Cause.INCIDENT);
      assertThat(worst.reach().hasDevice()).isFalse();
      assertThat(diagnosis.shareOf(worst.delayVehH())).isGreaterThan(0.6);
      assertThat(worst.breakdown().timeS() - START_S).isBetween(480.0, 660.0);
      assertThat(worst.breakdown().flowBeforeVehH()).isCloseTo(mainVehH, withinPercentage(20));
      assertThat(worst.breakdown().flowAfterVehH()).isLessThan(0.85 * mainVehH);
      assertThat(
              diagnosis.bottlenecks().stream().mapToDouble(Bottleneck::delayVehH).sum()
                  + diagnosis.otherDelayVehH()
                  + diagnosis.waitingToEnterVehH())
          .isCloseTo(plant.delayVehH(), withinPercentage(1));
    }
  }

  @Test
  void aMeanCountsEveryRunButKeepsTheWorstOverflow() throws IOException {
    Diagnosis jammed = diagnose(OPEN, "20 .......", "12 .....#.");
    Diagnosis mean = Diagnosis.mean(List.of(jammed, diagnose(OPEN, "5 .......")));

    Bottleneck late = mean.bottlenecks().get(0);
    assertThat(late.delayVehH()).isCloseTo(1200 / 3600.0 / 2, within(1e-9));
    assertThat(late.breakdown().share()).isEqualTo(0.5);
    assertThat(late.breakdown().timeS()).isEqualTo(START_S + 600);
    assertThat(mean.ramps().overflowVeh()).isPositive().isEqualTo(jammed.ramps().overflowVeh());
  }

  @Test
  void aDiagnosisComesBackFromItsFiguresAndAnOldSummaryHasNone() throws IOException {
    Diagnosis diagnosis = diagnose(OPEN, "12 ###..#.");
    ObjectNode figures = JsonNodeFactory.instance.objectNode();
    assertThat(DiagnosisFigures.in(figures)).isEqualTo(Diagnosis.NONE);

    DiagnosisFigures.put(figures, diagnosis);

    assertThat(figures.toString()).doesNotContain("NaN");
    assertThat(DiagnosisFigures.in(new ObjectMapper().readTree(figures.toString())))
        .isEqualTo(diagnosis);
  }

  /** Each spell is a number of samples and a pattern. Ramps' longest queues grow with the run. */
  private Diagnosis diagnose(double[] commands, String... spells) throws IOException {
    Scenario scenario = scenario(0);
    Corridor corridor = scenario.corridor();
    RoadDiagnoser diagnoser = new RoadDiagnoser(scenario);
    TripLog log = new Places(corridor).tripLog();
    int timeS = START_S;
    for (String spell : spells) {
      String pattern = spell.substring(spell.indexOf(' ') + 1);
      for (int left = Integer.parseInt(spell.substring(0, spell.indexOf(' '))); left > 0; left--) {
        timeS += 30;
        for (int m = pattern.indexOf('#'); m >= 0; m = pattern.indexOf('#', m + 1)) {
          log.lose(0, m, 100);
        }
        diagnoser.add(List.of(sample(corridor, timeS, pattern)), commands, log.totals());
      }
    }
    double queueVeh = timeS - START_S;
    return diagnoser.diagnosis(new Tally(0, 0, 0, 0, 0, 0, 0, 0), entry -> queueVeh);
  }

  private static Measurement sample(Corridor corridor, int timeS, String pattern) {
    double[] density = new double[corridor.cellCount()];
    double[] speed = density.clone();
    double[] flow = density.clone();
    for (int m = 0; m < pattern.length(); m++) {
      boolean queued = pattern.charAt(m) == '#';
      for (int c = corridor.cell(m, 0); c < corridor.cell(m + 1, 0); c++) {
        density[c] = queued ? 60 : 20;
        speed[c] = queued ? 20 : 80;
        flow[c] = density[c] * speed[c];
      }
    }
    double[] none = new double[corridor.entryCount()];
    return new Measurement(timeS, 30, density, speed, flow, none, none, none, none, List.of(), 0);
  }

  private Scenario scenario(int mainVehH, String... settings) throws IOException {
    Files.writeString(
        folder.resolve("flows.csv"),
        "time,main,r1,r2\n07:00,%1$s,100,100\n07:30,%1$s,100,100\n".formatted(mainVehH));
    Path file =
        Files.writeString(
            folder.resolve("road.conf"),
            "corridor.segments = [" + SEGMENTS + "]\ndemand = flows.csv");
    return Scenarios.load(file.toString(), settings);
  }
}
