package org.weft.api.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.weft.environment.episode.PlantKind;
import org.weft.model.fault.Fault;
import org.weft.model.fault.FaultPlan;
import org.weft.model.scenario.Scenario;

/**
 * What one variant runs on one road, on whichever seed.
 *
 * @param condition under what the tables list it, such as a demand
 * @param label its variant
 * @param road the road, with the variant's settings
 * @param controller who controls it
 * @param policy the agents' policy, unless it is still to be trained
 * @param training the training that it waits for
 * @param faults what goes wrong
 * @param folder holds a folder for each seed. Series that must give equal runs share it
 */
record RunSeries(
    String condition,
    RunLabel label,
    Scenario road,
    ControllerSpec controller,
    Optional<StoredPolicy> policy,
    Optional<VariantTraining> training,
    FaultPlan faults,
    Path folder) {

  /** No control has nothing to fail, so it meets no faults. */
  RunSpec on(PlantKind plant, long seed) {
    List<Fault> met =
        controller.name().equals(ControllerSpec.NONE) ? List.of() : faults.schedule(seed);
    return new RunSpec(
        road, controller, policy, plant, seed, met, RunSpec.folderOf(folder, seed), label);
  }

  RunSeries under(FaultPlan plan) {
    return new RunSeries(condition, label, road, controller, policy, training, plan, folder);
  }

  /** The same series once its training in a study's folder is finished. */
  RunSeries trainedIn(Path study) {
    Optional<StoredPolicy> trained =
        training.map(own -> StoredPolicy.trainedIn(study, own.name(), controller)).or(() -> policy);
    return new RunSeries(
        condition, label, road, controller, trained, Optional.empty(), faults, folder);
  }
}
