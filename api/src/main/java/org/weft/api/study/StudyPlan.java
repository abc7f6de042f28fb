package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.weft.model.fault.FaultPlan;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;

/** Collects and checks what a comparison, a sweep or a fault search is to train and to run. */
final class StudyPlan {
  private final ExperimentSpec spec;
  private final StudyDesign design;
  private final List<RunSeries> series = new ArrayList<>();
  private final Map<String, VariantTraining> trainings = new LinkedHashMap<>();
  private final Set<Path> inputs = new LinkedHashSet<>();

  /**
   * Where in a study a variant runs.
   *
   * @param condition under what the tables list it
   * @param base the road before the variant's own settings
   * @param road the road with those settings
   * @param faults what goes wrong there
   * @param parent holds a folder for each variant
   */
  record Slot(String condition, Scenario base, Scenario road, FaultPlan faults, Path parent) {
    RunLabel label(String variant, int training) {
      return new RunLabel(variant, training, RunSpec.demandOf(base));
    }
  }

  StudyPlan(ExperimentSpec spec, StudyDesign design) {
    this.spec = spec;
    this.design = design;
  }

  /**
   * Adds a variant's runs, once for each of its trainings.
   *
   * @param trained the variant as it is trained. Slots share the training that has its name
   */
  void add(VariantSpec variant, Slot slot, VariantSpec trained) {
    Optional<VariantSpec.Train> train = design.trainingOf(variant);
    for (int number = 1; number <= (train.isPresent() ? design.trainSeeds() : 1); number++) {
      long seed = spec.seedOrDefault() + number - 1;
      Optional<VariantTraining> training = Optional.empty();
      if (train.isPresent()) {
        training =
            Optional.of(
                trainings.computeIfAbsent(
                    RunLabel.numbered(trained.name(), number),
                    name -> VariantTraining.of(spec, name, trained, train.get(), seed)));
      }
      add(
          new RunSeries(
              slot.condition(),
              slot.label(variant.name(), number),
              slot.road(),
              variant.controller(),
              train.isPresent() ? Optional.empty() : variant.policyOn(slot, spec.policies()),
              training,
              slot.faults(),
              slot.parent().resolve(RunLabel.numbered(variant.name(), number))));
    }
    variant.faults().ifPresent(inputs::add);
  }

  /** Adds the runs of a variant whose last device is gone, where agents would be refused. */
  void addUncontrolled(String name, Slot slot) {
    add(
        new RunSeries(
            slot.condition(),
            slot.label(name, 1),
            slot.road(),
            ControllerSpec.named("--controllers", ControllerSpec.NONE),
            Optional.empty(),
            Optional.empty(),
            slot.faults(),
            slot.parent().resolve(name)));
  }

  private void add(RunSeries more) {
    if (more.training().isEmpty()) {
      more.on(spec.plantOrDefault(), spec.seedOrDefault()).check();
    } else {
      more.controller().check(more.road());
    }
    series.add(more);
    inputs.addAll(spec.inputs(ScenarioSet.of(more.road()), more.policy().stream().toList()));
    more.training().ifPresent(training -> inputs.addAll(training.inputs()));
  }

  StudyDesign design() {
    return design;
  }

  List<RunSeries> series() {
    return List.copyOf(series);
  }

  List<VariantTraining> trainings() {
    return List.copyOf(trainings.values());
  }

  /** The files that it reads. */
  List<Path> inputs() {
    return List.copyOf(inputs);
  }

  /** The folders that it writes. */
  List<Path> outputs() {
    return Stream.concat(
            series.stream().map(RunSeries::folder),
            trainings.values().stream().map(training -> training.folderIn(spec.out())))
        .toList();
  }
}
