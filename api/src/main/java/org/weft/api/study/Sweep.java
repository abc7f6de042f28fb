package org.weft.api.study;

import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import org.weft.cluster.WorkStoppedException;
import org.weft.model.fault.Fault;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.table.CsvWriter;
import org.weft.reports.page.Report;

/**
 * Controllers against the share of their agents that fail.
 *
 * @param controllerNames the controllers, or {@code all}
 * @param seeds how many seeds
 * @param fault how the agents fail
 * @param percents the shares that fail, from 0 to 100
 */
public record Sweep(
    List<String> controllerNames, int seeds, Fault.Kind fault, List<Integer> percents) {
  static final String KIND = "sweep";

  /** One controller's runs on one road. Several shares may have the same runs. */
  private record Series(String controller, String share, List<RunSpec> runs) {}

  /**
   * Runs what the folder lacks, and writes the tables and the report. Each controller's reference
   * is itself at the lowest share.
   *
   * @throws BadInputException if the input is wrong, or the folder holds other runs
   * @throws WorkStoppedException if it is stopped, or cannot go on
   */
  public StudyResult run(ExperimentSpec spec) {
    ScenarioSet roads = spec.roads();
    List<Series> planned = plan(spec, roads);
    spec.execution().check();
    List<RunSpec> runs = planned.stream().flatMap(series -> series.runs().stream()).toList();
    List<StoredPolicy> policies = runs.stream().flatMap(run -> run.policy().stream()).toList();
    try (StudyFolder folder =
        new StudyFolder(
            KIND,
            roads,
            spec.plantOrDefault(),
            spec.out(),
            spec.overwrite(),
            runs.stream().map(RunSpec::folder).toList(),
            spec.inputs(roads, policies),
            List.of())) {
      StudyRuns study = new StudyRuns(spec, runs, spec.listener()::note);
      study.complete("Sweeping", spec::openQueue);
      List<RunGroup> groups = group(planned);
      Report.Written report = folder.write(groups, Map.of("fault", Settings.nameOf(fault)));
      report.warnings().forEach(spec.listener()::warning);
      return new StudyResult(groups, roads.isSet(), Optional.empty(), study.keptCount(), report);
    }
  }

  private List<Series> plan(ExperimentSpec spec, ScenarioSet roads) {
    if (percents.isEmpty()) {
      throw new BadInputException("--shares", "give at least one, such as 0,50,100.");
    }
    percents.forEach(percent -> ExperimentSpec.checkRange("--shares", percent, 0, 100));
    ExperimentSpec.checkRange("--seeds", seeds, 1, ExperimentSpec.MAX_SEEDS);
    List<ControllerSpec> controllers = ControllerSpec.listed(controllerNames);
    spec.policies().checkUsedBy(controllers);
    List<Series> planned = new ArrayList<>();
    for (Scenario road : roads.scenarios()) {
      for (ControllerSpec controller : controllers) {
        Optional<StoredPolicy> policy = spec.policies().choose(road, controller);
        for (int percent : new TreeSet<>(percents)) {
          // A controller that the fault cannot affect runs once for all shares.
          int met = affects(controller) ? percent : 0;
          String share = CsvWriter.format(percent / 100.0);
          Path parent = roads.folderOf(road, spec.out()).resolve("failed-" + met);
          List<RunSpec> runs =
              spec.runsOf(road, controller, policy, faultPlan(road, met), seeds, parent);
          planned.add(new Series(controller.name(), share, runs));
        }
      }
    }
    return planned;
  }

  private static List<RunGroup> group(List<Series> planned) {
    Map<String, Map<String, List<StoredRun>>> byController = new LinkedHashMap<>();
    for (Series each : planned) {
      byController
          .computeIfAbsent(each.controller(), name -> new LinkedHashMap<>())
          .computeIfAbsent(each.share(), share -> new ArrayList<>())
          .addAll(each.runs().stream().map(RunSpec::result).toList());
    }
    List<RunGroup> groups = new ArrayList<>();
    for (Map<String, List<StoredRun>> byShare : byController.values()) {
      List<StoredRun> lowest = byShare.values().iterator().next();
      byShare.forEach((share, runs) -> groups.add(new RunGroup(share, runs, lowest)));
    }
    return groups;
  }

  /** A fault of a share of the agents, for the whole run. */
  private FaultPlan faultPlan(Scenario road, int percent) {
    Map<String, String> entry = Map.of("kind", Settings.nameOf(fault), "target", percent + "%");
    return FaultPlan.of(ConfigFactory.parseMap(Map.of("faults", List.of(entry))), road);
  }

  private boolean affects(ControllerSpec controller) {
    boolean affectsDevices =
        fault == Fault.Kind.STUCK
            || fault == Fault.Kind.PARTITION
            || fault == Fault.Kind.LOSS
            || fault.strikesDetectors();
    return controller.learns()
        || (affectsDevices && !controller.name().equals(ControllerSpec.NONE));
  }
}
