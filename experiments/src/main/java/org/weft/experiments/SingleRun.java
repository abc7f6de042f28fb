package org.weft.experiments;

import java.nio.file.Path;
import java.util.List;
import org.weft.experiments.output.LockedFolder;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;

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
    spec.policies().checkUsedBy(List.of(controller));
    spec.execution().check();
    if (!spec.execution().roadsideCommand().isEmpty() && !controller.learns()) {
      throw new BadInputException(
          "--roadside",
          controller.name() + " has no agents. Choose one that learns, such as mpc-stmappo.");
    }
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
        RunExecutor executor =
            controller.learns()
                ? ClusterExecutor.open(spec, scenario)
                : RunExecutor.open(spec, scenario)) {
      run.policyNote().ifPresent(spec.listener()::note);
      run.warnings().forEach(spec.listener()::warning);
      spec.listener().stage("Running " + controller.name());
      executor.runOne(run, RunFolder::write);
      StoredRun stored = StoredRun.read(spec.out()).orElseThrow();
      stored.warnings().forEach(spec.listener()::warning);
      return stored;
    }
  }
}
