package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.weft.cluster.Node;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.actor.MemberPlacement;
import org.weft.environment.actor.RoadsideNodes;
import org.weft.environment.episode.Outcome;
import org.weft.environment.job.JobQueue;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.store.LockedFolder;

/** One controller on one scenario. */
public final class SingleRun {
  private SingleRun() {}

  /**
   * Runs it, and writes its folder.
   *
   * @throws BadInputException if the input is wrong
   * @throws WorkStoppedException if it is stopped, or cannot go on
   */
  public static StoredRun run(ExperimentSpec spec, String controllerName) {
    ScenarioSet roads = spec.roads();
    if (roads.isSet()) {
      throw new BadInputException(
          roads.name(), "is a set of roads. Run one of its files, or give it to \"weft compare\".");
    }
    Scenario scenario = roads.first();
    ControllerSpec controller = ControllerSpec.named("--controller", controllerName);
    spec.checkSingleRun(controller);
    RunSpec run =
        new RunSpec(
            scenario,
            controller,
            spec.policies().choose(scenario, controller),
            spec.plantOrDefault(),
            spec.seedOrDefault(),
            spec.faultPlan(scenario).schedule(spec.seedOrDefault()),
            spec.out());
    run.check();
    List<Path> inputs = spec.inputs(roads, run.policy().stream().toList());
    try (LockedFolder unused =
            LockedFolder.open(spec.out(), spec.overwrite(), RunFolder.OUTPUTS, inputs);
        // Agents run as actors, so that agents.csv has their links' latencies and bytes.
        JobQueue queue =
            controller.learns() ? spec.openActorQueue(scenario) : spec.openQueue(scenario)) {
      run.policyNote().ifPresent(spec.listener()::note);
      run.warnings().forEach(spec.listener()::warning);
      spec.listener().stage("Running " + controller.name());
      withRoadsideNodes(
          spec.execution(), queue, scenario.corridor(), () -> runOn(queue, run, spec));
      StoredRun stored = run.result();
      stored.warnings().forEach(spec.listener()::warning);
      return stored;
    }
  }

  private static void runOn(JobQueue queue, RunSpec run, ExperimentSpec spec) {
    Corridor corridor = run.scenario().corridor();
    Map<Integer, String> hosts =
        queue.node().map(node -> MemberPlacement.withRoadside(node, corridor)).orElse(Map.of());
    queue.runAll(
        List.of(run),
        only -> only.toJob(hosts, spec.execution().pace().orElse(0)),
        (only, outcome) -> RunFolder.write(only, (Outcome.Recording) outcome));
  }

  /** Does some work while the roadside nodes that the user asked for are up. */
  static void withRoadsideNodes(
      Execution execution, JobQueue queue, Corridor corridor, Runnable work) {
    List<String> command = new ArrayList<>(execution.roadsideCommand());
    if (command.isEmpty()) {
      work.run();
      return;
    }
    Node node = queue.node().orElseThrow();
    command.addAll(execution.workerSettings().network().orElseThrow().flagsToJoin(node));
    try (RoadsideNodes unused = RoadsideNodes.start(node, corridor, command)) {
      work.run();
    }
  }
}
