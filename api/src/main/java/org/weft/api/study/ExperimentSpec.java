package org.weft.api.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.weft.cluster.Role;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.job.Cancellation;
import org.weft.environment.job.JobQueue;
import org.weft.environment.job.ProgressListener;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Scenarios;

/**
 * What runs, comparisons, sweeps and trainings have in common. Messages name the command line's
 * flags.
 *
 * @param source the scenario or the set of roads
 * @param overrides settings that take the place of each scenario's own
 * @param demands what really arrives; empty for the scenario's own, and several only to compare
 * @param plant what simulates the traffic; by default SUMO, or what a resumed training had
 * @param seed the first seed; by default 1, or what a resumed training had
 * @param faults a fault plan's file
 * @param policies the policies that the user gave
 * @param execution where the episodes run
 * @param out the folder for the results
 * @param overwrite whether Weft's earlier results in it are replaced
 * @param resume whether a training goes on, or a comparison's tables may lose runs
 * @param listener hears how the work is going
 * @param cancellation stops the work
 */
public record ExperimentSpec(
    ScenarioSource source,
    Config overrides,
    List<String> demands,
    Optional<PlantKind> plant,
    OptionalLong seed,
    Optional<Path> faults,
    PolicyPaths policies,
    Execution execution,
    Path out,
    boolean overwrite,
    boolean resume,
    ProgressListener listener,
    Cancellation cancellation) {

  static final int MAX_SEEDS = 10_000;

  static void checkRange(String flag, int value, int min, int max) {
    if (value < min || value > max) {
      throw new BadInputException(flag, "give a number from " + min + " to " + max + ".");
    }
  }

  PlantKind plantOrDefault() {
    return plant.orElse(PlantKind.SUMO);
  }

  long seedOrDefault() {
    return seed.orElse(1);
  }

  /** Loads the roads under each demand, and passes on the warnings about their files. */
  List<ScenarioSet> roadsByDemand(boolean isStored) {
    if (!demands.isEmpty() && overrides.isResolved() && overrides.hasPath("run.demand")) {
      listener.note("run.demand is given twice, and --demand holds.");
    }
    List<ScenarioSet> sets = load(ConfigFactory.empty(), isStored);
    sets.get(0).scenarios().stream()
        .flatMap(road -> road.warnings().stream())
        .forEach(listener::warning);
    return sets;
  }

  /** The roads under each demand, with a variant's settings over all others. */
  List<ScenarioSet> roadsWith(Config changes) {
    return load(changes, false);
  }

  private List<ScenarioSet> load(Config changes, boolean isStored) {
    Stream<Config> byDemand =
        demands.stream()
            .distinct()
            .map(demand -> Scenarios.parseAssignment("--demand " + demand, "run.demand=" + demand))
            .map(demand -> demand.withFallback(overrides));
    return (demands.isEmpty() ? Stream.of(overrides) : byDemand)
        .map(all -> source.load(changes.withFallback(all), isStored))
        .toList();
  }

  /** The roads under the only demand. */
  ScenarioSet roads() {
    return roads(false);
  }

  ScenarioSet roads(boolean isStored) {
    if (demands.size() > 1) {
      throw new BadInputException("--demand", "give one. Only a comparison takes several.");
    }
    return roadsByDemand(isStored).get(0);
  }

  /** A queue whose workers are threads, unless something needs an actor system. */
  JobQueue openQueue(Scenario first) {
    return execution.dashboard().port().isPresent() || execution.pace().isPresent()
        ? openActorQueue(first)
        : JobQueue.open(execution.workerSettings(), listener, cancellation);
  }

  /** A queue whose workers are actors, with the dashboard if one was asked for. */
  JobQueue openActorQueue(Scenario first, Role... roles) {
    JobQueue queue = JobQueue.onActors(execution.workerSettings(), listener, cancellation, roles);
    try {
      execution.dashboard().watch(queue, first);
      return queue;
    } catch (RuntimeException failed) {
      queue.close();
      throw failed;
    }
  }

  FaultPlan faultPlan(Scenario scenario) {
    return faults.map(file -> FaultPlan.read(file, scenario)).orElse(FaultPlan.NONE);
  }

  /** The files that the experiment reads, which its results must not replace. */
  List<Path> inputs(ScenarioSet roads, Collection<StoredPolicy> used) {
    List<Path> inputs = new ArrayList<>(roads.files());
    faults.ifPresent(inputs::add);
    used.forEach(policy -> inputs.add(Path.of(policy.place())));
    return inputs;
  }

  /** Refuses options that do not fit a run of one controller, simulated or in shadow mode. */
  void checkSingleRun(ControllerSpec controller) {
    policies().checkUsedBy(List.of(controller));
    execution().check();
    if (!execution().roadsideCommand().isEmpty() && !controller.learns()) {
      throw new BadInputException(
          "--roadside",
          controller.name() + " has no agents. Choose one that learns, such as mpc-stmappo.");
    }
  }
}
