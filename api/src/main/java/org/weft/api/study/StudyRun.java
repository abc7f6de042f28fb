package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weft.model.fault.FaultPlan;
import org.weft.model.scenario.Scenario;

/**
 * A planned run of a comparison or a sweep.
 *
 * @param condition its demand, or its share of failed agents
 * @param run the run. Several conditions of a sweep may share one.
 */
record StudyRun(String condition, RunSpec run) {
  static final int MAX_SEEDS = 10_000;

  /** One controller's runs on one road. No control has nothing to fail, so it meets no faults. */
  record Series(
      String condition,
      Scenario road,
      ControllerSpec controller,
      Optional<StoredPolicy> policy,
      FaultPlan faults) {

    /** A run for each seed, in {@code CONTROLLER/seed-N} under a folder. */
    List<StudyRun> over(int seeds, ExperimentSpec spec, Path parent) {
      FaultPlan met = controller.name().equals(ControllerSpec.NONE) ? FaultPlan.NONE : faults;
      List<StudyRun> runs = new ArrayList<>();
      for (int s = 0; s < seeds; s++) {
        long seed = spec.seedOrDefault() + s;
        Path folder = folderOf(parent, controller, seed);
        RunSpec run =
            new RunSpec(
                road, controller, policy, spec.plantOrDefault(), seed, met.schedule(seed), folder);
        runs.add(new StudyRun(condition, run));
      }
      runs.get(0).run().check();
      return runs;
    }
  }

  static Path folderOf(Path parent, ControllerSpec controller, long seed) {
    return parent.resolve(controller.name()).resolve("seed-" + seed);
  }
}
