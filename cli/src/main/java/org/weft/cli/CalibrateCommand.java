package org.weft.cli;

import com.typesafe.config.Config;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weft.environment.field.DroppedReadings;
import org.weft.model.input.BadInputException;
import org.weft.model.output.Plural;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.store.LockedFolder;
import org.weft.reports.page.Report;
import org.weft.roads.calibration.Calibration;
import org.weft.roads.calibration.CalibrationData;
import org.weft.roads.calibration.ModelForm;
import org.weft.roads.calibration.field.FieldData;
import org.weft.roads.work.WorkFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Option;

@Command(
    name = "calibrate",
    description =
        "Calibrate L-METANET and METANET on SUMO runs of a scenario, or on detector data, and score them"
            + " on data that was held out.",
    footer =
        "%nExamples:%n  weft calibrate expressway --from 06:30 --to 09:00 --out runs/fit"
            + "%n  weft calibrate --detectors lanes.csv --stations stations.csv --out runs/field",
    modelTransformer = CalibrateCommand.OptionalScenario.class)
final class CalibrateCommand implements Callable<Integer> {
  private static final String RECORDINGS = "recordings";
  private static final int MOST_RUNS = 1000;

  @Mixin private ScenarioOptions scenarioOptions = new ScenarioOptions();
  @Mixin private OutputFolder out = new OutputFolder();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "SUMO runs to calibrate on. Default: 4.")
  private int runs = 4;

  @Option(
      names = "--held-out",
      paramLabel = "N",
      description = "Further SUMO runs to score on. Default: 2.")
  private int heldOut = 2;

  @Option(
      names = "--recordings",
      paramLabel = "DIR",
      description = "Where SUMO runs are kept, and found again. Default: recordings under --out.")
  private @Nullable Path recordings;

  @Mixin private DetectorOptions detectors = new DetectorOptions();

  @Option(
      names = "--form",
      paramLabel = "FORM",
      description = "Whose parameters to write: extended (the default) or paper. Both are scored.")
  private ModelForm form = ModelForm.EXTENDED;

  @Option(
      names = "--effort",
      paramLabel = "FACTOR",
      description = "A factor on the length of the search, from 0.001 to 100. Default: 1.")
  private double effort = 1;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The search's seed, and that of the first SUMO run. Default: 1001.")
  private long seed = 1001;

  @Option(
      names = "--start",
      paramLabel = "SCENARIO",
      description =
          "A calibrated scenario with like drivers. The search starts from its parameters, and keeps"
              + " those that the new data says little about.")
  private @Nullable String start;

  @Mixin private WorkerOptions workers = new WorkerOptions();

  /** Detector data brings its own road. */
  static final class OptionalScenario implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      PositionalParamSpec scenario = command.positionalParameters().get(0);
      return command
          .remove(scenario)
          .addPositional(scenario.toBuilder().arity("0..1").required(false).build());
    }
  }

  @Override
  public Integer call() throws IOException {
    FlagRange.check("--effort", effort, 0.001, 100);
    workers.settings().check();
    if (scenarioOptions.name.isEmpty() ? !detectors.areGiven() : detectors.hasStations()) {
      throw new BadInputException(
          "calibrate", "give either a SCENARIO, or --detectors FILE and --stations FILE.");
    }
    if (detectors.hasDevices() && !detectors.areGiven()) {
      throw new BadInputException(
          "--gantries and --meters", "need --detectors. A scenario has its own signs and meters.");
    }
    Calibration.Plan plan =
        new Calibration.Plan(form, effort, seed, Optional.ofNullable(start).map(Scenarios::load));
    plan.start().ifPresent(out::protecting);
    out.overwrite |= WorkFolder.wasStopped(out.path, "summary.json");
    if (detectors.areGiven()) {
      calibrateOnDetectors(plan);
    } else {
      calibrateOnSumo(plan);
    }
    return 0;
  }

  private void calibrateOnSumo(Calibration.Plan plan) throws IOException {
    Scenario scenario = scenarioOptions.load();
    FlagRange.check("--runs", runs, 1, MOST_RUNS);
    FlagRange.check("--held-out", heldOut, 1, MOST_RUNS);
    Calibration.check(scenario);
    // Recordings alone are no result to protect.
    out.overwrite |= LockedFolder.namesIn(out.path).equals(List.of(RECORDINGS));
    try (LockedFolder folder = out.protecting(scenario).lock(outputs(RECORDINGS))) {
      WorkFolder work = WorkFolder.in(folder);
      Path kept = Objects.requireNonNullElse(recordings, folder.path().resolve(RECORDINGS));
      Calibration calibration =
          workers.run(
              work,
              tasks -> {
                CalibrationData data =
                    CalibrationData.record(tasks, scenario, seed, runs, heldOut, kept);
                return Calibration.run(scenario, data, plan, tasks);
              });
      write(calibration, folder, work);
      report(calibration, folder.path(), scenario.warnings());
    }
  }

  private void calibrateOnDetectors(Calibration.Plan plan) throws IOException {
    if (scenarioOptions.from != null
        || scenarioOptions.to != null
        || scenarioOptions.demand != null) {
      throw new BadInputException(
          "--detectors",
          "uses the whole table. Leave out --from, --to and --demand, or export another period.");
    }
    Optional<Scenario> measured =
        scenarioOptions.name.isEmpty()
            ? detectors.scenarioOfRun()
            : Optional.of(scenarioOptions.load());
    measured.ifPresent(out::protecting);
    out.protecting(detectors.files());
    FieldData field = detectors.read(measured);
    CalibrationData data = field.dataset();
    data.notes().forEach(System.out::println);
    long dropped = data.dropped().stream().mapToLong(DroppedReadings::count).sum();
    System.out.println("Dropped " + Plural.of(dropped, "reading") + (dropped > 0 ? ":" : "."));
    for (DroppedReadings some : data.dropped()) {
      System.out.printf(
          Locale.ROOT, "%8d  %s (first: %s)%n", some.count(), some.reason(), some.first());
    }
    data.warnings().forEach(CalibrateCommand::warn);
    try (LockedFolder folder = out.lock(outputs(FieldData.SCENARIO_FILE, FieldData.DEMAND_FILE))) {
      WorkFolder work = WorkFolder.in(folder);
      scenarioOptions.name = field.writeScenario(folder.path()).toString();
      folder.recordWritten();
      Config settings = scenarioOptions.overrides().withFallback(field.calibrationSettings());
      Scenario scenario = Scenarios.load(scenarioOptions.name, settings);
      Calibration calibration =
          workers.run(work, tasks -> Calibration.run(scenario, data, plan, tasks));
      write(calibration, folder, work);
      field.includeParameters(folder.path());
      System.out.println("Scenario: " + scenarioOptions.name);
      report(calibration, folder.path(), data.warnings());
    }
  }

  private static String[] outputs(String... further) {
    return Stream.of(Calibration.FILES, List.of("report.html"), List.of(further))
        .flatMap(List::stream)
        .toArray(String[]::new);
  }

  private static void write(Calibration calibration, LockedFolder folder, WorkFolder work)
      throws IOException {
    calibration.write(folder.path());
    folder.recordWritten();
    work.remove();
    System.out.println(calibration.table());
  }

  /** Prints the warnings that have not been shown before, and ends with the verdict. */
  private static void report(Calibration calibration, Path folder, List<String> shown) {
    Report.Written report = Report.writeWithAnswers(folder);
    System.out.println("Report: " + report.file());
    report.warnings().stream()
        .filter(text -> !shown.contains(text))
        .forEach(CalibrateCommand::warn);
    System.out.println(
        calibration.isUsable()
            ? "Parameters, to include: " + folder.resolve(Calibration.PARAMETER_FILE)
            : "The model fits too poorly to plan with, so do not use these parameters. Check the"
                + " road and its data against the report, or calibrate again with more data or a higher --effort.");
  }

  private static void warn(String warning) {
    System.err.println("weft: warning: " + warning);
  }
}
