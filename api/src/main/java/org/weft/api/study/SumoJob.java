package org.weft.api.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.PlantKind;
import org.weft.model.scenario.Scenario;

/** Makes the job of a run on SUMO for a caller that runs it itself, and keeps no run folder. */
public final class SumoJob {
  private SumoJob() {}

  /**
   * A run without faults, under the shipped policy if the controller learns.
   *
   * @throws org.weft.model.input.BadInputException if the controller cannot run on the scenario
   */
  public static Job of(Scenario scenario, ControllerSpec controller, long seed) {
    Optional<StoredPolicy> policy =
        new PolicyPaths(Map.of(), Optional.empty()).choose(scenario, controller);
    RunSpec run =
        new RunSpec(scenario, controller, policy, PlantKind.SUMO, seed, List.of(), Path.of(""));
    run.check();
    return run.toJob(Map.of(), 0);
  }
}
