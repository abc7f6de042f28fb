package org.weft.cli;

import com.typesafe.config.Config;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weft.model.input.BadInputException;
import org.weft.model.output.Plural;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.store.LockedFolder;
import org.weft.reports.page.Report;
import org.weft.roads.calibration.Calibration;
import org.weft.roads.calibration.CalibrationData;
import org.weft.roads.calibration.DroppedReadings;
import org.weft.roads.calibration.ModelForm;
import org.weft.roads.calibration.field.FieldData;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Option;

@Command(
    name = "calibrate",
    description =
        "Fit L-METANET and METANET to SUMO runs of a scenario, or to detector data, and score them"
            + " on data that was held out.",
    footer =
        "%nExamples:%n  weft calibrate expressway --from 06:30 --to 09:00 --out runs/fit"
            + "%n  weft calibrate --detectors lanes.csv --stations stations.csv --out runs/field",
    modelTransformer = CalibrateCommand.OptionalScenario.class)
final class CalibrateCommand implements Runnable {
  @Mixin private ScenarioOptions scenarioOptions = new ScenarioOptions();
  @Mixin private OutputFolder out = new OutputFolder();
  @Mixin private CalibrationRuns runs = new CalibrationRuns();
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
  public void run() {
    FlagRange.check("--effort", effort, 0.001, 100);
    if (scenarioOptions.name.isEmpty() != detectors.areGiven()) {
      throw new BadInputException(
          "calibrate", "give either a SCENARIO, or --detectors FILE and --stations FILE.");
    }
    Calibration.Plan plan =
        new Calibration.Plan(form, effort, seed, Optional.ofNullable(start).map(Scenarios::load));
    plan.start().ifPresent(out::protecting);
    if (detectors.areGiven()) {
      calibrateOnDetectors(plan);
    } else {
      calibrateOnSumo(plan);
    }
  }

  private void calibrateOnSumo(Calibration.Plan plan) {
    Scenario scenario = scenarioOptions.load();
    runs.check();
    Calibration.check(scenario);
    out.overwrite |= runs.holdsOnlyRecordings(out.path);
    try (LockedFolder folder = out.protecting(scenario).lock(outputs(CalibrationRuns.RECORDINGS))) {
      CalibrationData data = runs.simulate(scenario, seed, folder.path());
      Calibration calibration = calibrate(scenario, data, plan, folder.path());
      report(calibration, folder.path(), scenario.warnings());
    }
  }

  private void calibrateOnDetectors(Calibration.Plan plan) {
    if (scenarioOptions.from != null
        || scenarioOptions.to != null
        || scenarioOptions.demand != null) {
      throw new BadInputException(
          "--detectors",
          "uses the whole table. Leave out --from, --to and --demand, or export another period.");
    }
    FieldData field = FieldData.read(detectors.toOptions());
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
      scenarioOptions.name = field.writeScenario(folder.path()).toString();
      folder.recordWritten();
      Config settings = scenarioOptions.overrides().withFallback(field.calibrationSettings());
      Scenario scenario = Scenarios.load(scenarioOptions.name, settings);
      Calibration calibration = calibrate(scenario, data, plan, folder.path());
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

  private static Calibration calibrate(
      Scenario scenario, CalibrationData data, Calibration.Plan plan, Path folder) {
    Calibration calibration;
    try (Progress progress = new Progress("Fitting")) {
      calibration = Calibration.run(scenario, data, plan, progress::show);
    }
    calibration.write(folder);
    System.out.println(calibration.table());
    return calibration;
  }

  /** Prints the warnings that have not been shown before the fit, and ends with the verdict. */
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
