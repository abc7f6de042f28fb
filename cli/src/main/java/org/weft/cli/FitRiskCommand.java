package org.weft.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.weft.api.study.ControllerSpec;
import org.weft.api.study.SumoJob;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.store.LockedFolder;
import org.weft.reports.page.Report;
import org.weft.roads.risk.BoostedTrees;
import org.weft.roads.risk.EquationAdvice;
import org.weft.roads.risk.EstimationOptions;
import org.weft.roads.risk.FeatureTable;
import org.weft.roads.risk.Labels;
import org.weft.roads.risk.ReferenceEquations;
import org.weft.roads.risk.RiskDataset;
import org.weft.roads.risk.RiskEstimation;
import org.weft.roads.risk.RiskSimulation;
import org.weft.roads.risk.SampleCollector;
import org.weft.roads.risk.trajectory.Manoeuvre;
import org.weft.roads.risk.trajectory.TrajectoryMapping;
import org.weft.roads.risk.trajectory.TrajectoryReader;
import org.weft.roads.work.WorkFolder;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "fit-risk",
    description =
        "Estimate merge and diverge risk equations from SUMO runs, trajectories or features.",
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  weft fit-risk weave --out runs/risk",
      "  weft fit-risk runs/roads/training --controllers none,feedback --out runs/risk",
      "  weft fit-risk road.conf --trajectories drone.csv --segment ws1 --out runs/risk",
      "  weft fit-risk --trajectories ngsim.csv --lanes 6 --start 176 --length 213 \\",
      "    --speed-limit 105 --out runs/risk",
      "  weft fit-risk --features samples.csv --out runs/risk"
    })
final class FitRiskCommand implements Callable<Integer> {
  private static final String SIMULATION =
      "--seeds --controllers --keep-trajectories --workers --join --bind --tls --insecure";
  private static final String WINDOW = "--from --to --demand";
  private static final String MAPPING = "--start --lane-ids --vehicle-length";
  private static final String GEOMETRY = "--length --lanes --speed-limit";
  private static final String LABELLING = "--labels --ttc --drac --window --slice --ramp-lanes";
  private static final String TABLE = "--columns --task";

  @ArgGroup(exclusive = false)
  private @Nullable ScenarioOptions scenarioOptions;

  @Mixin private OutputFolder out = new OutputFolder();

  @Option(
      names = "--trajectories",
      paramLabel = "FILE",
      description =
          "Plain columns, NGSIM's, or SUMO floating-car output. Repeatable, earliest first.")
  private List<Path> trajectories = new ArrayList<>();

  @Option(names = "--features", paramLabel = "FILE", description = "A table of labelled samples.")
  private @Nullable Path features;

  @Option(
      names = "--columns",
      split = ",",
      paramLabel = "NAME",
      description = "The table's columns of features, if not all.")
  private List<String> columns = new ArrayList<>();

  @Option(
      names = "--task",
      paramLabel = "TASK",
      description = "merge (default) or diverge, for a table without a task column.")
  private Manoeuvre task = Manoeuvre.MERGE;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The first run's seed, and the estimation's (default: ${DEFAULT-VALUE}).")
  private long seed = 1001;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "SUMO runs for each road and controller (default: 3, or 1 for a set).")
  private @Nullable Integer seeds;

  @Option(
      names = "--controllers",
      split = ",",
      paramLabel = "NAME",
      description = "The controllers to run under (default: none).")
  private List<String> controllers = List.of(ControllerSpec.NONE);

  @Option(names = "--keep-trajectories", description = "Keep each run's trajectories in DIR.")
  private boolean keepsTrajectories;

  @Mixin private WeaveOptions weaves = new WeaveOptions();
  @Mixin private RiskOptions estimation = new RiskOptions();
  @Mixin private WorkerOptions workers = new WorkerOptions();
  @Spec private CommandSpec spec = CommandSpec.create();

  private final List<String> inputWarnings = new ArrayList<>();

  /** Input that has been checked. The long work of reading it waits for a locked folder. */
  @FunctionalInterface
  private interface Source {
    RiskDataset read(WorkFolder work) throws IOException;
  }

  @Override
  public Integer call() throws IOException {
    refuseUnusedFlags();
    Optional<ScenarioSet> roads = Optional.ofNullable(scenarioOptions).map(this::load);
    Optional<Scenario> scenario = roads.map(ScenarioSet::first);
    EstimationOptions options = estimation.options(scenario, seed);
    ReferenceEquations references = estimation.references(roads);
    Optional<String> problem = BoostedTrees.problem();
    if (problem.isPresent()) {
      throw new BadInputException(problem.get());
    }
    Source source = source(roads);
    roads.ifPresent(set -> set.scenarios().forEach(out::protecting));
    out.protecting(estimation.referenceFile());
    List<String> outputs = new ArrayList<>(RiskEstimation.FILES);
    outputs.add("report.html");
    if (features == null && trajectories.isEmpty()) {
      outputs.add(RiskSimulation.TRAJECTORY_FILES);
    }
    out.overwrite |= WorkFolder.wasStopped(out.path, "summary.json");
    try (LockedFolder folder = out.lock(outputs.toArray(String[]::new))) {
      WorkFolder work = WorkFolder.in(folder);
      RiskEstimation fit = estimate(source.read(work), options, references);
      folder.recordWritten();
      work.remove();
      System.out.println("Report: " + Report.write(folder.path()));
      EquationAdvice.lines(fit, folder.path(), roads).forEach(System.out::println);
    }
    return 0;
  }

  private ScenarioSet load(ScenarioOptions options) {
    ScenarioSet roads = ScenarioSet.load(options.name, options.overrides());
    if (roads.isSet()) {
      refuse("with a set of roads", "--trajectories --features --segment --labels");
    }
    roads.scenarios().forEach(road -> road.warnings().forEach(this::warnOfInput));
    return roads;
  }

  private void warnOfInput(String warning) {
    inputWarnings.add(warning);
    warn(warning);
  }

  private static void warn(String warning) {
    System.err.println("weft: warning: " + warning);
  }

  private RiskEstimation estimate(
      RiskDataset data, EstimationOptions options, ReferenceEquations references)
      throws IOException {
    RiskEstimation fit;
    try (ConsoleProgress progress = new ConsoleProgress()) {
      fit = RiskEstimation.run(data, options, references, inputWarnings, out.path, progress);
    }
    System.out.println(data.labels());
    fit.lines().forEach(System.out::println);
    fit.warnings().forEach(FitRiskCommand::warn);
    return fit;
  }

  private Source source(Optional<ScenarioSet> roads) {
    if (features != null) {
      RiskDataset data =
          FeatureTable.read(features, columns, weaves.segments, task, this::warnOfInput);
      return work -> data;
    }
    if (trajectories.isEmpty()) {
      return simulated(roads.orElseThrow());
    }
    Optional<Scenario> scenario = roads.map(ScenarioSet::first);
    TrajectoryMapping mapping = weaves.mapping(scenario);
    TrajectoryReader reader = estimation.reader(scenario);
    SampleCollector sampler = new SampleCollector(mapping.weaves(), estimation.labels(), false);
    return work -> {
      for (Path file : trajectories) {
        System.err.println("Reading " + file);
        sampler.add("", reader.groups(file, mapping, this::warnOfInput));
      }
      return sampler.dataset(
          trajectories.stream()
              .map(file -> String.valueOf(file.getFileName()))
              .collect(Collectors.joining(", ")));
    };
  }

  private Source simulated(ScenarioSet roads) {
    int seedCount = Objects.requireNonNullElse(seeds, roads.isSet() ? 1 : 3);
    FlagRange.check("--seed", (double) seed, 0, 1_000_000_000);
    FlagRange.check("--seeds", seedCount, 1, 1000);
    workers.settings().check();
    List<String> names = controllers.stream().map(String::strip).distinct().toList();
    RiskSimulation simulation =
        new RiskSimulation(
            roads,
            new RiskSimulation.Plan(names, seed, seedCount, keepsTrajectories),
            road -> weaves.mapping(Optional.of(road)).weaves(),
            (road, name, runSeed) ->
                SumoJob.of(road, ControllerSpec.named("--controllers", name), runSeed));
    Labels labels = estimation.labels();
    TrajectoryReader reader = estimation.reader(Optional.of(roads.first()));
    return work ->
        workers.run(
            work, tasks -> simulation.dataset(tasks, reader, labels, out.path, this::warnOfInput));
  }

  /** Refuses a flag that would have no effect, since the user expects one. */
  private void refuseUnusedFlags() {
    if (features != null) {
      refuse("with --features", "--trajectories", SIMULATION, WINDOW, MAPPING, GEOMETRY, LABELLING);
    } else if (!trajectories.isEmpty()) {
      refuse("with --trajectories", SIMULATION, WINDOW, TABLE);
    } else if (scenarioOptions != null) {
      refuse("without --trajectories or --features", MAPPING, GEOMETRY, TABLE);
    } else {
      throw new BadInputException(
          "fit-risk", "needs data. Name a scenario to simulate, --trajectories or --features.");
    }
    if (scenarioOptions != null) {
      refuse("with a scenario, which describes the segment", GEOMETRY);
    }
    if (spec.commandLine().getParseResult().hasMatchedOption("--labels")) {
      refuse("with --labels", "--ttc --drac");
    }
  }

  private void refuse(String when, String... flags) {
    for (String flag : String.join(" ", flags).split(" ", -1)) {
      if (spec.commandLine().getParseResult().hasMatchedOption(flag)) {
        throw new BadInputException(flag, "has no effect " + when + ". Leave it out.");
      }
    }
  }
}
