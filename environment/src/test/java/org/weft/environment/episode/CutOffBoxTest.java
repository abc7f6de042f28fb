package org.weft.environment.episode;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.agents.network.TeamPolicy;
import org.weft.environment.control.Alarm;
import org.weft.environment.control.CommandLog;
import org.weft.model.control.Limits;
import org.weft.model.fault.FaultPlan;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** The coordinator's controller is random, so that every sign is lowered at times. */
class CutOffBoxTest {
  private static final Scenario WEAVE = Scenarios.load("weave");
  private static final int FIRST = 10;
  private static final int END = 25;

  @ParameterizedTest
  @CsvSource({"partition, s3", "loss, s3", "partition, s3.1", "partition, s3.3", "loss, ws1-on"})
  void itKeepsItsCommandThenFailsSafeAndResumesWithContact(String kind, String target) {
    int restricted = 0;
    for (int seed = 0; seed < 5; seed++) {
      List<StepLog> steps = run("kind = %s, target = %s".formatted(kind, target), seed);
      for (int a = 0; a < 4; a++) {
        String id = WEAVE.corridor().actuators().get(a).id();
        boolean struck = id.startsWith(target);
        for (int step = 0; step < steps.size(); step++) {
          CommandLog command = steps.get(step).commands().get(a);
          boolean failsSafe = struck && step > FIRST && step < END;
          assertThat(command.source() == CommandLog.Source.FAIL_SAFE).isEqualTo(failsSafe);
          assertThat(
                  steps
                      .get(step)
                      .alarms()
                      .contains(new Alarm(Alarm.Kind.NO_CONTACT, id, "hears from nobody")))
              .isEqualTo(failsSafe);
          if (failsSafe && step >= FIRST + 4) {
            assertThat(command.applied())
                .as("%s, seed %d, step %d", id, seed, step)
                .isGreaterThanOrEqualTo(a < 3 ? 80 : 0.5);
          }
        }
        if (struck) {
          double before = steps.get(FIRST - 1).commands().get(a).applied();
          restricted += before < Limits.of(WEAVE).max(a) ? 1 : 0;
          assertThat(steps.get(FIRST).commands().get(a).wanted()).isEqualTo(before);
          assertThat(steps.get(END).commands().get(a).source())
              .isEqualTo(CommandLog.Source.BASELINE);
        }
      }
    }
    assertThat(restricted).isPositive();
  }

  private static List<StepLog> run(String fault, int seed) {
    Config plan =
        ConfigFactory.parseString("faults = [{ at = \"07:20\", for = 30m, " + fault + " }]");
    Job job =
        new Job(
            0,
            WEAVE.bundle(),
            PlantKind.LMETANET,
            seed,
            new Job.Control("random", new TeamPolicy(0, List.of()), Map.of()),
            FaultPlan.of(plan, WEAVE).schedule(seed),
            new Job.Evaluating(0));
    try (WorkerContext worker = new WorkerContext()) {
      return ((Outcome.Recording) worker.run(job)).steps();
    }
  }
}
