package org.weft.api.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigRenderOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.TeamPolicy;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.job.JobQueue;
import org.weft.learner.actor.TrainingPlan;
import org.weft.learner.dynamics.Bottleneck;
import org.weft.learner.training.TraceFile;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioFiles;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.store.Digest;
import org.weft.model.store.LockedFolder;
import org.weft.model.store.ResultStore;

/**
 * Runs episodes with disturbed commands, and keeps their traces for {@link TraceTraining}. The
 * episodes take the roads in turn, and those that the folder holds already are kept.
 *
 * @param episodes how many there are in all; by default one for each road
 */
public record Exploration(OptionalInt episodes) {
  private static final int MAX_EPISODES = 999_999;

  /** The MPC seldom leaves this law, and would double the cost. */
  private static final String BASELINE = "feedback";

  private record Run(
      Scenario scenario, PlantKind plant, long seed, Supplier<TeamPolicy> policy, int episode) {
    Job toJob(Map<Integer, String> hosts) {
      Job.Control control = new Job.Control(BASELINE, policy.get(), hosts);
      Job.Exploring purpose = new Job.Exploring(strengthOf(scenario));
      return new Job(episode, scenario.bundle(), plant, seed, control, List.of(), purpose);
    }

    TraceFile traceOf(Outcome outcome) {
      return new TraceFile(scenario, plant, ((Outcome.Explored) outcome).trace());
    }
  }

  /**
   * Runs the episodes that are missing, and returns how many the folder then holds.
   *
   * @throws BadInputException if the input is wrong, or differs from that of the folder's traces
   * @throws WorkStoppedException if it is stopped, or cannot go on
   */
  public int run(ExperimentSpec spec) {
    ScenarioSet roads = spec.roads();
    int total = episodes.orElse(roads.scenarios().size());
    ExperimentSpec.checkRange("--episodes", total, 1, MAX_EPISODES);
    ControllerSpec hybrid = ControllerSpec.named("", "mpc-stmappo");
    Optional<StoredPolicy> policy = spec.policies().given(hybrid);
    check(spec, roads);
    policy.ifPresent(file -> checkPolicy(file, roads, hybrid));
    try (LockedFolder unused =
        LockedFolder.open(
            spec.out(),
            spec.overwrite() || Files.exists(spec.out().resolve(TraceEntries.RECORD)),
            TraceEntries.OUTPUTS,
            spec.inputs(roads, policy.stream().toList()))) {
      TraceEntries traces =
          new TraceEntries(spec.out(), digest(spec, roads, policy), spec.overwrite());
      ResultStore<Path, TraceFile> store =
          new ResultStore<>(traces, spec.out(), "or choose another folder", spec.listener()::note);
      // The record also stands for traces that lie beyond this command's episodes.
      store.holds(spec.out().resolve(TraceEntries.RECORD));
      List<Run> missing = new ArrayList<>();
      for (int episode = 0; episode < total; episode++) {
        Scenario road = roads.scenarios().get(episode % roads.scenarios().size());
        Supplier<TeamPolicy> weights =
            () -> policy.map(file -> file.open(road, hybrid)).orElse(new TeamPolicy(0, List.of()));
        long seed = TrainingPlan.firstTrafficSeed(spec.seedOrDefault()) + episode;
        if (!store.holds(traces.fileOf(episode))) {
          missing.add(new Run(road, spec.plantOrDefault(), seed, weights, episode));
        }
      }
      spec.listener().stage("Exploring");
      if (!missing.isEmpty()) {
        try (JobQueue queue = spec.openQueue(roads.first())) {
          queue.runAll(
              missing,
              run -> run.toJob(queue.hosts()),
              (run, outcome) ->
                  store.put(
                      traces.fileOf(run.episode()), run.traceOf(outcome), outcome.versions()));
        }
      }
      return traces.files().size();
    }
  }

  private static void check(ExperimentSpec spec, ScenarioSet roads) {
    if (spec.plantOrDefault() != PlantKind.SUMO && spec.plantOrDefault() != PlantKind.MICRO) {
      throw new BadInputException("--plant", "must simulate single vehicles. Give sumo or micro.");
    }
    spec.execution().check();
    roads.refuseTestRoads();
    ControllerSpec baseline = ControllerSpec.named("", BASELINE);
    for (Scenario road : roads.scenarios()) {
      baseline.check(road);
      Bottleneck.allOf(road);
      strengthOf(road);
    }
  }

  private static void checkPolicy(StoredPolicy policy, ScenarioSet roads, ControllerSpec hybrid) {
    for (Scenario road : roads.scenarios()) {
      if (policy.open(road, hybrid).inputs() != InputSet.WIDE) {
        throw new BadInputException(
            policy.place(),
            "has the paper's inputs. Explore with a policy that has the wide ones.");
      }
    }
  }

  private static double strengthOf(Scenario road) {
    return road.settings().number("training.exploration", 0, 1);
  }

  /** Covers the user's input and not Weft's defaults, so that an upgrade keeps the traces. */
  private static String digest(
      ExperimentSpec spec, ScenarioSet roads, Optional<StoredPolicy> policy) {
    List<byte[]> parts = new ArrayList<>();
    String flags = spec.plantOrDefault() + " " + spec.seedOrDefault();
    parts.add(flags.getBytes(StandardCharsets.UTF_8));
    policy.ifPresent(file -> parts.add(file.content()));
    for (Scenario road : roads.scenarios()) {
      Config settings = road.settings().config();
      Set<String> keys = ScenarioFiles.usersSettings(road);
      keys.removeAll(road.bundle().files().keySet());
      for (String key : keys) {
        String value = settings.getValue(key).render(ConfigRenderOptions.concise());
        parts.add((key + "=" + value).getBytes(StandardCharsets.UTF_8));
      }
      parts.addAll(new TreeMap<>(road.bundle().files()).values());
    }
    return Digest.of(parts);
  }
}
