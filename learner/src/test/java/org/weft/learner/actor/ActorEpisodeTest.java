package org.weft.learner.actor;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.Props;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.actor.typed.receptionist.Receptionist;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.agents.SpawnMember;
import org.weft.agents.ToEnvironment;
import org.weft.agents.ToMember;
import org.weft.agents.network.TeamPolicy;
import org.weft.cluster.Node;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.WorkerContext;
import org.weft.environment.job.Cancellation;
import org.weft.environment.job.JobQueue;
import org.weft.environment.job.ProgressListener;
import org.weft.environment.job.WorkerSettings;
import org.weft.learner.training.Algorithm;
import org.weft.learner.training.Learner;
import org.weft.model.fault.FaultPlan;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

@Timeout(240)
class ActorEpisodeTest {
  private static final String EVERY_FAULT =
      """
      faults = [
        { at = "07:10", for = 8m, kind = hang, target = 50% }
        { at = "07:24", for = 7m, kind = hang, target = coordinator }
        { at = "07:14", for = 3m, kind = crash, target = 50% }
        { at = "07:50", for = 5s, kind = crash, target = coordinator }
        { at = "08:00", for = 6m, kind = partition, target = 50% }
        { kind = delay, target = all-agents, probability = 0.3, by = 5m }
        { kind = delay, target = coordinator, probability = 0.2, by = 3m }
        { kind = loss, target = all-agents, probability = 0.2 }
        { kind = duplicate, target = all-agents, probability = 0.5 }
        { kind = duplicate, target = coordinator, probability = 0.5 }
        { kind = garbage, target = all-agents, probability = 0.1 }
        { kind = garbage, target = coordinator, probability = 0.1 }
        { at = "07:30", for = 10m, kind = stuck, target = s3.1 }
        { kind = noisy, target = all-detectors }
      ]""";
  private static final int METER = 3;
  private static final JobQueue QUEUE =
      JobQueue.onActors(
          new WorkerSettings(OptionalInt.of(1), Optional.empty()),
          new ProgressListener() {},
          new Cancellation());
  private static final Node NODE = QUEUE.node().orElseThrow();

  @AfterAll
  static void stop() {
    QUEUE.close();
  }

  @ParameterizedTest
  @CsvSource({
    "mpc-ll, false, false",
    "feedback, true, false",
    "'', true, false",
    "random, true, true",
    "'', false, true"
  })
  void actorsAndPlainObjectsGiveTheSameEpisode(String baseline, boolean faulty, boolean trains) {
    Scenario weave = Scenarios.load("weave", "mpc.evaluations=64");
    FaultPlan faults =
        faulty ? FaultPlan.of(ConfigFactory.parseString(EVERY_FAULT), weave) : FaultPlan.NONE;
    Job job =
        new Job(
            0,
            weave.bundle(),
            PlantKind.LMETANET,
            7,
            new Job.Control(baseline, policy(weave), Map.of()),
            faults.schedule(7),
            trains ? new Job.Sampling(3, false) : new Job.Evaluating(0));

    try (WorkerContext direct = new WorkerContext()) {
      assertThat(direct.run(job))
          .usingRecursiveComparison()
          .withEqualsForType((a, b) -> Double.compare(a, b) == 0, Double.class)
          .ignoringFields("agents")
          .isEqualTo(runOnActors(job));
    }
  }

  /** Waiting at each of the 180 steps, or once for the team's deadline, would time the test out. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDeadRoadsideBoxHoldsTheRoadOnce(boolean diesAfterStartingItsAgent) {
    String box = "box-" + diesAfterStartingItsAgent;
    Behavior<SpawnMember> host =
        Behaviors.receive(
            (context, request) -> {
              if (diesAfterStartingItsAgent) {
                ActorRef<ToMember> silent = context.spawnAnonymous(Behaviors.ignore());
                request.replyTo().tell(new ToEnvironment.Spawned(request.member(), silent));
              }
              return Behaviors.same();
            });
    ActorRef<SpawnMember> address = NODE.system().systemActorOf(host, box, Props.empty());
    NODE.system().receptionist().tell(Receptionist.register(SpawnMember.hosts(box), address));
    Scenario weave =
        Scenarios.load("weave", "control.step=30s", "deadlines.roadside=2s", "deadlines.team=1h");
    Job.Control control = new Job.Control("none", policy(weave), Map.of(METER, box));

    Outcome outcome =
        runOnActors(
            new Job(
                0,
                weave.bundle(),
                PlantKind.LMETANET,
                1,
                control,
                List.of(),
                new Job.Evaluating(0)));

    assertThat(((Outcome.Recording) outcome).agents())
        .extracting(Outcome.AgentLink::missed)
        .containsExactly(0, 0, 0, 180);
  }

  private static TeamPolicy policy(Scenario scenario) {
    return Learner.start(scenario, "stmappo", Algorithm.STMAPPO, 1, 1, Optional.empty()).policy();
  }

  private static Outcome runOnActors(Job job) {
    List<Outcome> outcomes = new ArrayList<>();
    QUEUE.runAll(List.of(job), only -> only, (only, outcome) -> outcomes.add(outcome));
    return outcomes.get(0);
  }
}
