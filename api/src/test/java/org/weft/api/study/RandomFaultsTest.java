package org.weft.api.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.ConfigFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.weft.agents.network.TeamPolicy;
import org.weft.environment.control.CommandLog;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.episode.StepLog;
import org.weft.environment.episode.WorkerContext;
import org.weft.environment.job.Cancellation;
import org.weft.environment.job.JobQueue;
import org.weft.environment.job.ProgressListener;
import org.weft.environment.job.WorkerSettings;
import org.weft.learner.training.Algorithm;
import org.weft.learner.training.Learner;
import org.weft.model.fault.Fault;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.Settings;
import org.weft.model.loop.Loop;
import org.weft.model.loop.Loops;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;

/**
 * No plan of faults hangs a run, puts an illegal command on the road, or leaves a sign on blindly.
 */
class RandomFaultsTest {
  private static final List<Fault.Kind> KINDS = List.of(Fault.Kind.values());
  private static final List<String> BASELINES =
      List.of(
          "random", "feedback", "random", "", "random", "threshold", "random", "mpc-ll", "hero");
  private static final List<Integer> LANE_STEPS = List.of(0, 10, 20, 40);

  /** Three gantries, so that the spatial limit binds. Every fourth actuator is a meter. */
  private static final String ROAD =
      """
      corridor { speed-limit = 80, segments = [
        { id = s1, length = 600, lanes = 3 }
        { id = g1, length = 500, lanes = 3, gantry = true }
        { id = w1, length = 320, lanes = 4, on-ramp { id = on1, metered = true, storage = 40 }, off-ramp { id = off1 } }
        { id = g2, length = 500, lanes = 3, gantry = true }
        { id = w2, length = 320, lanes = 4, on-ramp { id = on2, metered = true, storage = 60 }, off-ramp { id = off2 } }
        { id = g3, length = 500, lanes = 3, gantry = true }
        { id = w3, length = 320, lanes = 4, on-ramp { id = on3, metered = true, storage = 80 }, off-ramp { id = off3 } }
        { id = s2, length = 500, lanes = 3 }
      ] }
      demand = "demand.csv"
      mpc.evaluations = 64
      """;

  private static final String DEMAND =
      """
      time,main,on1,off1,on2,off2,on3,off3
      07:00,4200,1000,800,1100,900,1200,800
      07:20,5000,1200,900,1200,1000,1300,900
      """;

  private final Set<CommandLog.Source> sources = new HashSet<>();
  private final Set<CommandLog.Change> changes = new HashSet<>();
  private int blindGantrySteps;

  @Test
  @Timeout(600)
  void threeHundredPlansAreSafe() {
    runPlans(12, 25, 8);
  }

  @Test
  @Tag("slow")
  @Timeout(3600)
  void tenThousandPlansAreSafe() {
    runPlans(200, 50, 19);
  }

  /** Runs every plan directly. Every so often, real actors must give the same commands. */
  private void runPlans(int roads, int plansPerRoad, int actorsEvery) {
    List<String> losses = new ArrayList<>();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void note(String text) {
            losses.add(text);
          }
        };
    try (JobQueue queue =
            JobQueue.onActors(
                new WorkerSettings(OptionalInt.of(1), Optional.empty()),
                listener,
                new Cancellation());
        WorkerContext runner = new WorkerContext()) {

      for (int road = 0; road < roads; road++) {
        int laneStep = LANE_STEPS.get(road % LANE_STEPS.size());
        Scenario scenario = withRandomIncidents(road, laneStep);
        TeamPolicy policy =
            Learner.start(scenario, "mpc-stmappo", Algorithm.STMAPPO, road, 1, Optional.empty())
                .policy();
        for (int seed = road * plansPerRoad; seed < (road + 1) * plansPerRoad; seed++) {
          Job job = job(scenario, policy, seed);
          List<List<CommandLog>> commands = commandsOf(runner.run(job));
          assertLegal(commands, laneStep, job);
          assertBlindSignsAreBlank(commands, scenario, job);
          if (seed % actorsEvery == 0) {
            assertThat(commandsOf(runOn(queue, job))).as("plan %d", seed).isEqualTo(commands);
          }
        }
      }
      assertThat(losses).isEmpty();
      assertThat(blindGantrySteps).isGreaterThan(100);
    }
    assertThat(sources).containsExactlyInAnyOrder(CommandLog.Source.values());
    assertThat(changes).containsExactlyInAnyOrder(CommandLog.Change.values());
  }

  private static Job job(Scenario scenario, TeamPolicy policy, int seed) {
    return new Job(
        seed,
        scenario.bundle(),
        PlantKind.LMETANET,
        seed,
        new Job.Control(BASELINES.get(seed % BASELINES.size()), policy, Map.of()),
        randomPlan(scenario, seed).schedule(seed),
        new Job.Evaluating(0));
  }

  private static Outcome runOn(JobQueue queue, Job job) {
    List<Outcome> outcomes = new ArrayList<>();
    queue.runAll(List.of(job), only -> only, (only, outcome) -> outcomes.add(outcome));
    return outcomes.get(0);
  }

  private static List<List<CommandLog>> commandsOf(Outcome outcome) {
    return ((Outcome.Recording) outcome).steps().stream().map(StepLog::commands).toList();
  }

  /** Eqs. 41–43 and 45 as the paper states them, and the bound between a gantry's lanes. */
  private void assertLegal(List<List<CommandLog>> steps, int laneStep, Job job) {
    int stepS = steps.size() == 20 ? 120 : 60;
    assertThat(steps).hasSize(2400 / stepS);
    int[] stoodSteps = new int[12];
    double[] before = {80, 80, 80, 1, 80, 80, 80, 1, 80, 80, 80, 1};
    for (List<CommandLog> step : steps) {
      double[] now = step.stream().mapToDouble(CommandLog::applied).toArray();
      for (int a = 0; a < now.length; a++) {
        double change = Math.abs(now[a] - before[a]);
        boolean legal =
            a % 4 == 3
                ? now[a] >= 0.1 && now[a] <= 1 && change <= 0.3 + 1e-9
                : now[a] >= 40
                    && now[a] <= 80
                    && now[a] % 10 == 0
                    && change <= 20
                    && (a < 4 || Math.abs(now[a] - now[a - 4]) <= 20)
                    && (a % 4 == 0 || (now[a] >= now[a - 1] && now[a] - now[a - 1] <= laneStep))
                    && (change == 0 || before[a] == 80 || stoodSteps[a] * stepS >= 120);
        stoodSteps[a] = change == 0 ? stoodSteps[a] + 1 : 1;
        assertThat(legal)
            .as("plan %d, actuator %d of %s: %s", job.id(), a, step, job.faults())
            .isTrue();
        sources.add(step.get(a).source());
        changes.add(step.get(a).change());
      }
      before = now;
    }
  }

  /** A sign may stay lowered only if it, or a sign that it must stay near, is stuck. */
  private void assertBlindSignsAreBlank(List<List<CommandLog>> steps, Scenario road, Job job) {
    for (int step = 0; step < steps.size(); step++) {
      int endS = road.timing().timeOf(step + 1);
      int sinceS = endS - 600;
      boolean anyStuck =
          job.faults().stream()
              .anyMatch(
                  fault ->
                      fault.kind() == Fault.Kind.STUCK
                          && fault.fromS() < endS
                          && fault.toS() > sinceS);
      List<Integer> blind =
          IntStream.range(0, 3)
              .filter(gantry -> isBlind(gantry, sinceS, endS, road, job))
              .boxed()
              .toList();
      for (int gantry : anyStuck ? List.<Integer>of() : blind) {
        blindGantrySteps++;
        assertThat(steps.get(step).subList(4 * gantry, 4 * gantry + 3))
            .as("plan %d, step %d: %s", job.id(), step, job.faults())
            .allMatch(command -> command.applied() == 80);
      }
    }
  }

  /** Every loop of its weave and of the segments beside that is dead or frozen throughout. */
  private static boolean isBlind(int gantry, int fromS, int toS, Scenario road, Job job) {
    Map<Boolean, List<Fault>> isNoise =
        job.faults().stream()
            .filter(
                fault ->
                    fault.kind().strikesDetectors() && fault.toS() > fromS && fault.fromS() < toS)
            .collect(Collectors.partitioningBy(fault -> fault.kind() == Fault.Kind.NOISY));
    // Noise on a frozen loop makes it look alive.
    Predicate<Fault> silences =
        fault ->
            fault.holdsAt(fromS)
                && fault.holdsAt(toS - 1)
                && (fault.kind() == Fault.Kind.DEAD || isNoise.get(true).isEmpty());
    return Loops.of(road).all().stream()
        .filter(
            loop ->
                loop.kind() == Loop.Kind.MAINLINE && Math.abs(loop.segment() - 2 - 2 * gantry) <= 1)
        .allMatch(
            loop ->
                isNoise.get(false).stream()
                    .anyMatch(
                        fault -> silences.test(fault) && fault.strikes(loop, road.corridor())));
  }

  private static Scenario withRandomIncidents(int seed, int laneStep) {
    SplittableRandom random = new SplittableRandom(seed);
    StringJoiner incidents = new StringJoiner(",", "incidents = [", "]\n");
    for (int left = random.nextInt(4); left > 0; left--) {
      incidents.add(
          "{ at = \"07:%02d\", for = %dm, segment = %s, lanes = %s }"
              .formatted(
                  random.nextInt(40),
                  random.nextInt(1, 30),
                  List.of("g1", "w1", "g2", "w3", "s2").get(random.nextInt(5)),
                  random.ints(3, 1, 4).distinct().boxed().toList()));
    }
    String settings =
        ROAD
            + incidents
            + "limits.lane-step = "
            + laneStep
            + (seed % 3 == 2 ? ", control.step = 60s" : "");
    Map<String, byte[]> files = Map.of("demand.csv", DEMAND.getBytes(StandardCharsets.UTF_8));
    return Scenario.of(new ScenarioBundle("road-" + seed, settings, files));
  }

  private static FaultPlan randomPlan(Scenario scenario, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Map<String, Object>> faults = new ArrayList<>();
    for (int left = 1 + random.nextInt(8); left > 0; left--) {
      Fault.Kind kind = KINDS.get(random.nextInt(KINDS.size()));
      boolean strikesActors = kind != Fault.Kind.STUCK && !kind.strikesDetectors();
      List<String> targets =
          List.of(
              "all-agents",
              "100%",
              "40%",
              "g2",
              "g3.1",
              "on3",
              strikesActors ? "coordinator" : "on1");
      Map<String, Object> fault = new HashMap<>();
      fault.put("at", "07:" + random.nextInt(4) + random.nextInt(10));
      fault.put("for", 1 + random.nextInt(1800));
      fault.put("kind", Settings.nameOf(kind));
      fault.put("target", targets.get(random.nextInt(targets.size())));
      switch (kind) {
        case LOSS, DUPLICATE, GARBAGE -> fault.put("probability", random.nextDouble());
        case DELAY -> fault.put("by", 1 + random.nextInt(600));
        case NOISY -> fault.put("noise", 3 * random.nextDouble());
        default -> {}
      }
      faults.add(fault);
    }
    return FaultPlan.of(ConfigFactory.parseMap(Map.of("faults", faults)), scenario);
  }
}
