package org.weft.api.study;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.weft.cluster.WorkStoppedException;
import org.weft.model.fault.Fault;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;

/**
 * A comparison of each controller with itself, while one thing varies.
 *
 * @param variants the controllers
 * @param axis what varies
 * @param design how often each point is repeated
 */
public record Sweep(List<VariantSpec> variants, SweepAxis axis, StudyDesign design) {
  static final String KIND = "sweep";

  /**
   * Runs what the folder lacks, and writes the tables and the report. Each controller's reference
   * is itself at the first point.
   *
   * @throws BadInputException if the input is wrong, or the folder holds other runs
   * @throws WorkStoppedException if it is stopped, or cannot go on
   */
  public StudyResult run(ExperimentSpec spec) {
    ScenarioSet roads = spec.roads();
    design.check(spec, roads, variants);
    if (axis instanceof SweepAxis.Devices devices) {
      checkDevices(devices, roads);
    }
    ObjectNode facts = JsonNodeFactory.instance.objectNode().put(StudyFolder.VARIED, axis.column());
    axis.facts().forEach(facts::put);
    try (PairedStudy study = new PairedStudy(spec, KIND, roads, plan(spec, roads), List.of())) {
      return study.complete("Sweeping", runs -> pair(runs, roads.isSet()), facts);
    }
  }

  private void checkDevices(SweepAxis.Devices devices, ScenarioSet roads) {
    if (roads.scenarios().stream().allMatch(road -> road.corridor().actuators().isEmpty())) {
      throw new BadInputException("--each device", roads.name() + " has no gantry and no meter.");
    }
    Optional<Fault.Kind> kind = devices.kind();
    if (kind.isPresent()
        && variants.stream().noneMatch(each -> each.controller().isAffectedBy(kind.get()))) {
      throw new BadInputException(
          "--kind " + Settings.nameOf(kind.get()),
          "cannot affect these controllers. Choose one with agents, or a fault such as partition or dead.");
    }
  }

  /** Each controller's points stay together, and its devices are ranked, the costliest first. */
  private List<RunGroup> pair(List<RunGroup.Listed> runs, boolean isSet) {
    String first = runs.get(0).condition();
    List<String> names = variants.stream().map(VariantSpec::name).toList();
    ToDoubleFunction<RunGroup> cost =
        group ->
            axis instanceof SweepAxis.Devices
                ? group.paired(StoredRun.TIME_SPENT).changePercent(isSet).mean()
                : 0;
    return RunGroup.of(runs, key -> new RunGroup.Key(first, key.variant())).stream()
        .sorted(
            Comparator.comparingInt((RunGroup group) -> names.indexOf(group.variant()))
                .thenComparing(group -> !group.condition().equals(first))
                .thenComparing(Comparator.comparingDouble(cost).reversed()))
        .toList();
  }

  private StudyPlan plan(ExperimentSpec spec, ScenarioSet roads) {
    StudyPlan plan = new StudyPlan(spec, design);
    Map<Config, ScenarioSet> changed = new HashMap<>(Map.of(ConfigFactory.empty(), roads));
    for (int r = 0; r < roads.scenarios().size(); r++) {
      Scenario road = roads.scenarios().get(r);
      List<SweepAxis.Point> points = axis.pointsOn(road);
      for (SweepAxis.Point point : points) {
        // A setting may name a file, and a device belongs to one road alone.
        Scenario there =
            axis instanceof SweepAxis.Devices
                ? road.with(road.name(), point.changes())
                : changed
                    .computeIfAbsent(point.changes(), own -> spec.roadsWith(own).get(0))
                    .scenarios()
                    .get(r);
        for (VariantSpec variant : variants) {
          // A controller that the fault cannot affect runs once for all points.
          boolean isMet =
              point.fault().stream().allMatch(f -> variant.controller().isAffectedBy(f.kind()));
          String folder = isMet ? point.folder() : unaffectedFolder(points);
          FaultPlan faults = isMet ? faultsOf(spec, point, there) : FaultPlan.NONE;
          Path parent = roads.folderOf(road, spec.out()).resolve(folder);

          add(
              plan,
              variant,
              point,
              new StudyPlan.Slot(point.condition(), road, there, faults, parent));
        }
      }
    }
    return plan;
  }

  /** Agents are trained with each value of a setting, but only once for faults and devices. */
  private void add(
      StudyPlan plan, VariantSpec variant, SweepAxis.Point point, StudyPlan.Slot slot) {
    if (axis instanceof SweepAxis.Setting) {
      VariantSpec varied = variant.with(point.changes());
      boolean learns = variant.controller().learns();
      plan.add(varied, slot, learns ? varied.named(variant.name() + "-" + point.folder()) : varied);
    } else if (!point.changes().isEmpty() && slot.road().corridor().actuators().isEmpty()) {
      plan.addUncontrolled(variant.name(), slot);
    } else {
      plan.add(variant, slot, variant);
    }
  }

  private String unaffectedFolder(List<SweepAxis.Point> points) {
    return axis instanceof SweepAxis.Shares ? "failed-0" : points.get(0).folder();
  }

  /** A sweep of faults has only its own. */
  private FaultPlan faultsOf(ExperimentSpec spec, SweepAxis.Point point, Scenario road) {
    if (point.fault().isEmpty()) {
      return axis.facts().containsKey("fault") ? FaultPlan.NONE : spec.faultPlan(road);
    }
    SweepAxis.LastingFault fault = point.fault().get();
    Map<String, String> entry =
        Map.of("kind", Settings.nameOf(fault.kind()), "target", fault.target());
    return FaultPlan.of(ConfigFactory.parseMap(Map.of("faults", List.of(entry)), "--kind"), road);
  }
}
