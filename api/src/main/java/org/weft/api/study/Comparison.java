package org.weft.api.study;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.weft.cluster.WorkStoppedException;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;

/**
 * Variants over roads, seeds and demands.
 *
 * @param variants what is compared
 * @param against the reference. By default it is none, or else the first variant, except that plain
 *     controllers on one road then have no reference
 * @param design how often each variant is repeated
 */
public record Comparison(List<VariantSpec> variants, Optional<String> against, StudyDesign design) {
  static final String KIND = "comparison";

  /** The folder of the trainings that a study makes itself. */
  static final String TRAINING = "training";

  /**
   * Runs what the folder lacks, and writes the tables and the report.
   *
   * @throws BadInputException if the input is wrong, or the folder holds other runs
   * @throws WorkStoppedException if it is stopped, or cannot go on
   */
  public StudyResult run(ExperimentSpec spec) {
    List<ScenarioSet> byDemand = spec.roadsByDemand(false);
    ScenarioSet roads = byDemand.get(0);
    checkVariants(byDemand.size());
    design.check(spec, roads, variants);
    ObjectNode facts = JsonNodeFactory.instance.objectNode();
    Optional<String> reference = reference(spec, roads);
    reference.ifPresent(name -> facts.put(StudyFolder.AGAINST, name));
    if (reference.isEmpty() && design.untilPercent().isPresent()) {
      throw new BadInputException("--until", "needs a reference. Add none, or give --against.");
    }
    if (hasOwnVariants()) {
      for (VariantSpec variant : variants) {
        ObjectNode entry = facts.withArrayProperty(StudyFolder.VARIANTS).addObject();
        entry.put("name", variant.name()).put("controller", variant.controller().name());
        variant.differences().forEach(entry.putArray("differences")::add);
      }
    }
    try (PairedStudy study = new PairedStudy(spec, KIND, roads, plan(spec, byDemand), List.of())) {
      return study.complete("Comparing", against(reference), facts);
    }
  }

  /** Pairs each variant with the reference at the same demand, and keeps each demand together. */
  static RunGroup.Pairing against(Optional<String> reference) {
    return runs -> {
      List<String> demands = runs.stream().map(RunGroup.Listed::condition).distinct().toList();
      return RunGroup.of(runs, key -> new RunGroup.Key(key.condition(), reference.orElse("")))
          .stream()
          .sorted(Comparator.comparingInt(group -> demands.indexOf(group.condition())))
          .toList();
    };
  }

  /** The reference among some names where the user gives none. */
  static Optional<String> defaultReference(List<String> names, boolean takesTheFirst) {
    return names.contains(ControllerSpec.NONE)
        ? Optional.of(ControllerSpec.NONE)
        : Optional.of(names.get(0)).filter(first -> takesTheFirst);
  }

  private boolean hasOwnVariants() {
    return variants.stream().anyMatch(VariantSpec::isNamedOrChanged);
  }

  private void checkVariants(int demands) {
    if (variants.isEmpty()) {
      throw new BadInputException("--variants", "give at least one.");
    }
    Set<String> folders = new HashSet<>();
    for (VariantSpec variant : variants) {
      String place = "variant \"" + variant.name() + "\"";
      if (!folders.add(variant.name().toLowerCase(Locale.ROOT))) {
        throw new BadInputException(place, "has the name of another, case aside. Rename it.");
      }
      if (demands > 1 && variant.sets("run.demand")) {
        throw new BadInputException(place, "sets run.demand, and so cannot go with --demands.");
      }
    }
  }

  /** The reference may also be an outside policy whose runs the folder holds. */
  private Optional<String> reference(ExperimentSpec spec, ScenarioSet roads) {
    List<String> names = variants.stream().map(VariantSpec::name).toList();
    if (against.isEmpty()) {
      return defaultReference(names, roads.isSet() || hasOwnVariants());
    }
    if (!names.contains(against.get())
        && (spec.overwrite()
            || StudyFolder.listedRuns(spec.out()).stream()
                .noneMatch(run -> run.isExternal() && run.variant().equals(against.get())))) {
      throw new BadInputException(
          "--against " + against.get(),
          "is not among the %s. Add it, or choose from %s."
              .formatted(hasOwnVariants() ? "variants" : "controllers", String.join(", ", names)));
    }
    return against;
  }

  private StudyPlan plan(ExperimentSpec spec, List<ScenarioSet> byDemand) {
    List<List<ScenarioSet>> byVariant =
        variants.stream()
            .map(each -> each.changes().isEmpty() ? byDemand : spec.roadsWith(each.changes()))
            .toList();
    StudyPlan plan = new StudyPlan(spec, design);
    for (int d = 0; d < byDemand.size(); d++) {
      ScenarioSet roads = byDemand.get(d);
      for (int r = 0; r < roads.scenarios().size(); r++) {
        Scenario base = roads.scenarios().get(r);
        String demand = RunSpec.demandOf(base);
        Path folder = roads.folderOf(base, spec.out());
        Path parent = byDemand.size() > 1 ? folder.resolve("demand-" + demand) : folder;
        for (int v = 0; v < variants.size(); v++) {
          VariantSpec variant = variants.get(v);
          Scenario road = byVariant.get(v).get(d).scenarios().get(r);
          FaultPlan faults =
              variant
                  .faults()
                  .map(file -> FaultPlan.read(file, road))
                  .orElseGet(() -> spec.faultPlan(road));
          plan.add(variant, new StudyPlan.Slot(demand, base, road, faults, parent), variant);
        }
      }
    }
    return plan;
  }
}
