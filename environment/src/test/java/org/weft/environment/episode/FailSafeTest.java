package org.weft.environment.episode;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.agents.network.TeamPolicy;
import org.weft.environment.control.Alarm;
import org.weft.environment.control.CommandLog;
import org.weft.model.demand.Demand;
import org.weft.model.fault.Fault;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.TimeOfDay;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class FailSafeTest {
  private static final int METER = 3;
  private static final int START_S = 7 * 3600;

  /** A controller that wants everything as low as it goes, whatever it reads. */
  private static final String STRICT = "threshold.rules=[{limit=40, flow-above=0}]";

  @ParameterizedTest
  @CsvSource({
    "dead, 80, 120, loops, 0",
    "dead, 120, 120, loops, 0",
    "dead, 120, 120, loops, 30",
    "dead, 120, 120, loops, 90",
    "dead, 130, 120, loops, 60",
    "dead, 120, 30, loops, 0",
    "dead, 120, 120, exact, 0",
    "frozen, 120, 120, loops, 0",
    "frozen, 120, 120, loops, 30",
    "frozen, 120, 120, loops, 60",
    "frozen, 120, 120, exact, 90"
  })
  void everySignIsBlankWithinTenMinutesAndControlResumes(
      String kind, int limit, int stepS, String sensors, int offsetS) {
    Scenario road =
        Scenarios.load(
            "weave",
            STRICT,
            "corridor.speed-limit=" + limit,
            "control.step=" + stepS,
            "sensors=" + sensors,
            "run.to=\"07:50\"");
    int deadS = START_S + 900 + offsetS;
    Outcome.Recording run = run(road, "threshold", kind, deadS, "20m");

    assertThat(stepAt(run, deadS).commands().get(0).applied()).isEqualTo(40);
    for (int timeS = deadS + 600; timeS < deadS + 1200; timeS += 30) {
      StepLog step = stepAt(run, timeS);
      assertThat(step.commands())
          .extracting(CommandLog::applied)
          .startsWith((double) limit, (double) limit, (double) limit);
      assertThat(step.commands())
          .extracting(CommandLog::source)
          .containsOnly(CommandLog.Source.FAIL_SAFE);
      assertThat(step.alarms())
          .contains(new Alarm(Alarm.Kind.NO_READINGS, "ws1", "has no usable reading"));
    }
    StepLog resumed = stepAt(run, deadS + 1200 + 360);
    assertThat(resumed.commands().get(0).applied()).isLessThan(limit);
    assertThat(resumed.alarms()).isEmpty();
    assertThat(run.summary().warnings())
        .anyMatch(text -> text.contains("ws1") && text.contains("fail safe"));
  }

  @Test
  void aNeighbourThatStillHasReadingsDoesNotKeepABlindSignOn() {
    Scenario road =
        Scenarios.load(
            "expressway", STRICT, "loops.reach=0", "run.from=\"07:00\"", "run.to=\"07:40\"");
    Actuator blind = road.corridor().actuators().get(0);
    String bottleneck = road.corridor().segment(blind.bottleneck()).id();
    Outcome.Recording run =
        run(road, "threshold", Map.of("kind", "dead", "target", bottleneck, "at", "07:20"));

    List<CommandLog> commands = stepAt(run, START_S + 1800).commands();
    assertThat(stepAt(run, START_S + 1200).commands().get(0).applied()).isEqualTo(40);
    assertThat(commands.get(0).applied()).isEqualTo(80);
    assertThat(commands).as("further away, control goes on").anyMatch(each -> each.applied() == 40);
  }

  @Test
  void aMeterTakesAFixedRateThatServesItsPeak() {
    Scenario road =
        Scenarios.load(
            "weave", "alinea.set-point=1", "guard.longest-wait=null", "run.to=\"07:40\"");
    Outcome.Recording run = run(road, "alinea", "dead", START_S + 600, "30m");
    Demand demand = road.historicalDemand();
    double peakVehH =
        IntStream.range(0, demand.rows())
            .mapToDouble(row -> demand.entryFlow(row, 1))
            .max()
            .orElseThrow();

    double rate = stepAt(run, START_S + 1200).commands().get(METER).applied();
    assertThat(stepAt(run, START_S + 480).commands().get(METER).applied()).isLessThan(0.5);
    assertThat(rate * 1800).isGreaterThan(Math.max(900, peakVehH));
    assertThat(run.steps().subList(10, 20))
        .allMatch(step -> step.commands().get(METER).applied() == rate);
  }

  @Test
  void nothingIsTightenedWhileReadingsAreAwaited() {
    Scenario road = Scenarios.load("weave", STRICT, "corridor.speed-limit=120", "run.to=\"07:10\"");
    Outcome.Recording run = run(road, "threshold", "dead", START_S + 180, "1m");
    assertThat(run.steps())
        .extracting(step -> step.commands().get(0).applied())
        .containsExactly(120.0, 100.0, 100.0, 80.0, 60.0);
    assertThat(run.steps().get(2).commands().get(0).change())
        .isEqualTo(CommandLog.Change.NO_READING);
    assertThat(run.summary().warnings()).isEmpty();
  }

  @Test
  void noControlStaysNoControl() {
    Scenario road = Scenarios.load("weave", "run.to=\"07:20\"");
    assertThat(run(road, "none", "dead", START_S, "20m").steps())
        .allMatch(step -> step.commands().get(METER).applied() == 1);
  }

  private static Outcome.Recording run(
      Scenario road, String controller, String kind, int atS, String lasting) {
    return run(
        road,
        controller,
        Map.of(
            "kind", kind, "target", "all-detectors", "at", TimeOfDay.format(atS), "for", lasting));
  }

  private static Outcome.Recording run(
      Scenario road, String controller, Map<String, String> fault) {
    List<Fault> faults =
        FaultPlan.of(ConfigFactory.parseMap(Map.of("faults", List.of(fault))), road).schedule(1);
    Job.Control control = new Job.Control(controller, new TeamPolicy(0, List.of()), Map.of());
    try (WorkerContext worker = new WorkerContext()) {
      return (Outcome.Recording)
          worker.run(
              new Job(
                  0, road.bundle(), PlantKind.MICRO, 1, control, faults, new Job.Evaluating(0)));
    }
  }

  private static StepLog stepAt(Outcome.Recording run, int timeS) {
    return run.steps().stream()
        .filter(step -> step.timeS() <= timeS)
        .reduce((earlier, later) -> later)
        .orElseThrow();
  }
}
