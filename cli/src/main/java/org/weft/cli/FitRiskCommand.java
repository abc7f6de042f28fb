package org.weft.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.weft.api.study.ScenarioSet;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.store.LockedFolder;
import org.weft.reports.page.Report;
import org.weft.roads.risk.BoostedTrees;
import org.weft.roads.risk.FeatureTable;
import org.weft.roads.risk.FitOptions;
import org.weft.roads.risk.ReferenceEquation;
import org.weft.roads.risk.RiskDataset;
import org.weft.roads.risk.RiskFit;
import org.weft.roads.risk.RiskTask;
import org.weft.roads.risk.SampleCollector;
import org.weft.roads.risk.trajectory.Manoeuvre;
import org.weft.roads.risk.trajectory.TrajectoryMapping;
import org.weft.roads.risk.trajectory.TrajectoryReader;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "fit-risk",
    description = "Fit merge and diverge risk equations to SUMO runs, trajectories or features.",
    abbreviateSynopsis = true,
    footer = {
      "%nExamples:",
      "  weft fit-risk weave --out runs/risk",
      "  weft fit-risk roads/training --controllers none,feedback --out runs/risk",
      "  weft fit-risk road.conf --trajectories drone.csv --segment ws1 --out runs/risk",
      "  weft fit-risk --trajectories ngsim.csv --lanes 6 --start 176 --length 213 \\",
      "    --speed-limit 105 --out runs/risk",
      "  weft fit-risk --features samples.csv --out runs/risk"
    })
final class FitRiskCommand implements Callable<Integer> {
  private static final String SIMULATION = "--seeds --controllers --workers --keep-trajectories";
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

  @Mixin private RiskSimulation simulation = new RiskSimulation();
  @Mixin private WeaveOptions weaves = new WeaveOptions();
  @Mixin private RiskFitOptions fitting = new RiskFitOptions();
  @Spec private CommandSpec spec = CommandSpec.create();

  /** Several runs may be read at once. */
  private final Queue<String> inputWarnings = new ConcurrentLinkedQueue<>();

  @Override
  public Integer call() throws IOException {
    refuseUnusedFlags();
    Optional<ScenarioSet> roads = Optional.ofNullable(scenarioOptions).map(this::load);
    Optional<Scenario> scenario = roads.map(ScenarioSet::first);
    FitOptions options = fitting.options(scenario, simulation.seed);
    Function<RiskTask, Optional<ReferenceEquation>> references = fitting.references(roads);
    Optional<String> problem = BoostedTrees.problem();
    if (problem.isPresent()) {
      throw new BadInputException(problem.get());
    }
    Function<Path, RiskDataset> source = dataSource(roads);
    roads.ifPresent(set -> set.scenarios().forEach(out::protecting));
    out.protecting(fitting.referenceFile());
    List<String> outputs = new ArrayList<>(RiskFit.FILES);
    outputs.add("report.html");
    if (features == null && trajectories.isEmpty()) {
      outputs.add(RiskSimulation.TRAJECTORY_FILES);
    }
    try (LockedFolder folder = out.lock(outputs.toArray(String[]::new))) {
      RiskFit fit = fit(source.apply(folder.path()), options, references, folder.path());
      System.out.println("Report: " + Report.write(folder.path()));
      RiskAdvice.lines(fit, folder.path(), roads).forEach(System.out::println);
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

  private RiskFit fit(
      RiskDataset data,
      FitOptions options,
      Function<RiskTask, Optional<ReferenceEquation>> references,
      Path folder)
      throws IOException {
    RiskFit fit;
    try (Progress progress = new Progress("Fitting")) {
      AtomicInteger done = new AtomicInteger();
      double tasks = data.tasks().size();
      progress.show(0, "");
      fit =
          RiskFit.run(
              data,
              options,
              references,
              List.copyOf(inputWarnings),
              folder,
              each -> progress.show(done.incrementAndGet() / tasks, each.name()));
    }
    System.out.println(data.labels());
    fit.lines().forEach(System.out::println);
    fit.warnings().forEach(FitRiskCommand::warn);
    return fit;
  }

  /** Checks the input now. The long work waits until the result is given a locked folder. */
  private Function<Path, RiskDataset> dataSource(Optional<ScenarioSet> roads) {
    if (features != null) {
      RiskDataset data =
          FeatureTable.read(features, columns, weaves.segments, task, this::warnOfInput);
      return folder -> data;
    }
    if (trajectories.isEmpty()) {
      return simulation.source(roads.orElseThrow(), weaves, fitting, this::warnOfInput);
    }
    Optional<Scenario> scenario = roads.map(ScenarioSet::first);
    TrajectoryMapping mapping = weaves.mapping(scenario);
    TrajectoryReader reader = fitting.reader(scenario);
    SampleCollector sampler = new SampleCollector(mapping.weaves(), fitting.labels());
    return folder -> {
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
