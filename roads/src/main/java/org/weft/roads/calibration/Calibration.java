package org.weft.roads.calibration;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.weft.model.control.Limits;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.output.Plural;
import org.weft.model.output.WholeFile;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.store.JsonEntries;
import org.weft.model.traffic.Batch;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameters;
import org.weft.model.traffic.Predictor;
import org.weft.roads.work.StoredTasks;

/**
 * Calibrates L-METANET and METANET in both forms, and scores all four on held-out recordings. The
 * same data and plan give the same parameters on any number of cores.
 */
public final class Calibration {
  /** The file that a scenario includes. */
  public static final String PARAMETER_FILE = "calibration.conf";

  /** Every file that {@link #write} writes. */
  public static final List<String> FILES = List.of(PARAMETER_FILE, "series.csv", "summary.json");

  /** About a minute of the vector predictor on two cores. */
  private static final double CELL_STEPS = 1.5e10;

  private final Scenario scenario;
  private final CalibrationData data;
  private final Plan plan;
  private final List<RecordingWindow> heldOutRuns;
  private final List<RecordingWindow> heldOutPredictions;
  private final List<ModelScore> scores = new ArrayList<>();
  private final Map<ModelKind, Parameters> chosen = new EnumMap<>(ModelKind.class);
  private final Map<ModelKind, List<ModelledWindow>> chosenRuns = new EnumMap<>(ModelKind.class);

  /**
   * How to calibrate.
   *
   * @param form the form whose parameters are written
   * @param effort a factor on the number of candidates that are tried
   * @param seed the search's seed
   * @param start a calibrated scenario from whose parameters the extended form starts, and toward
   *     which it is regularised
   */
  public record Plan(ModelForm form, double effort, long seed, Optional<Scenario> start) {}

  /** One of the four searches, and its share of the work. */
  private record Search(ModelKind kind, ModelForm form, double share) {}

  private static final List<Search> SEARCHES =
      List.of(
          new Search(ModelKind.LMETANET, ModelForm.EXTENDED, 0.62),
          new Search(ModelKind.METANET, ModelForm.EXTENDED, 0.16),
          new Search(ModelKind.LMETANET, ModelForm.PAPER, 0.14),
          new Search(ModelKind.METANET, ModelForm.PAPER, 0.08));

  private Calibration(Scenario scenario, CalibrationData data, Plan plan) {
    this.scenario = scenario;
    this.data = data;
    this.plan = plan;
    heldOutRuns = data.heldOut().stream().map(RecordingWindow::whole).toList();
    heldOutPredictions = PredictionError.windows(data.heldOut());
  }

  /** Refuses wrong settings, so that no simulation is wasted on them. */
  public static void check(Scenario scenario) {
    Grid.of(scenario, ModelKind.LMETANET);
    Limits.of(scenario);
    if (scenario.timing().endS() - scenario.timing().startS() < 2 * RecordingWindow.BIN_S) {
      throw new BadInputException(
          scenario.name(), "runs for less than ten minutes. Calibrate on a longer period.");
    }
  }

  /** Calibrates and scores. The scenario's own traffic-model parameters play no part. */
  public static Calibration run(
      Scenario scenario, CalibrationData data, Plan plan, StoredTasks work) {
    Calibration calibration = new Calibration(scenario, data, plan);
    if (!hasTraffic(data.fitted().stream().map(RecordingWindow::whole).toList())
        || !hasTraffic(calibration.heldOutRuns)) {
      throw new BadInputException(
          scenario.name(),
          "has no five minutes of measured traffic to calibrate on, or none to hold out. Choose a longer or"
              + " busier period.");
    }
    if (data.fitted().get(0).sampleS() != scenario.timing().sampleS()) {
      throw new BadInputException(
          "control.sample",
          "must be the data's %s s. Leave it unset.".formatted(data.fitted().get(0).sampleS()));
    }
    List<SearchTask> tasks = SEARCHES.stream().map(calibration::taskOf).toList();
    JsonEntries<SearchTask, CalibratedModel> entries =
        work.folder().entries(CalibratedModel.class, task -> task.kind() + "-" + task.form());
    Iterator<CalibratedModel> found = work.results("Calibrating", tasks, entries).iterator();
    SEARCHES.forEach(search -> calibration.score(found.next(), search.form()));
    return calibration;
  }

  /** Writes the parameters, {@code series.csv} and, last, {@code summary.json}. */
  public void write(Path folder) throws IOException {
    String comment =
        "Written by weft calibrate for %s: the %s form, fitted to %s from %s."
            .formatted(
                scenario.name(),
                Settings.nameOf(plan.form()),
                Plural.of(data.fitted().size(), "recording"),
                data.source() == CalibrationData.Source.SUMO ? "SUMO" : "detectors");
    WholeFile.replace(
        folder.resolve(PARAMETER_FILE),
        ParameterFile.text(
                isUsable() ? comment : comment + " It fits poorly: see report.html.", chosen)
            .getBytes(StandardCharsets.UTF_8));
    SeriesFile.write(folder, scenario.corridor(), chosenRuns);
    summary().write(folder);
  }

  /** The held-out errors as a small table of text. */
  public String table() {
    StringJoiner lines = new StringJoiner("\n");
    lines.add("Held-out MAPE         speed lane 1  other lanes  flow lane 1  other lanes");
    for (ModelScore score : scores) {
      lines.add(
          String.format(
                  Locale.ROOT,
                  "%-9s %-9s %13.1f%% %11.1f%% %11.1f%% %11.1f%%",
                  score.model() == ModelKind.LMETANET ? "L-METANET" : "METANET",
                  Settings.nameOf(score.form()),
                  score.laneOne().speedMape(),
                  score.otherLanes().speedMape(),
                  score.laneOne().flowMape(),
                  score.otherLanes().flowMape())
              .replace("NaN%", "   -"));
    }
    return lines.toString();
  }

  /** Whether the written L-METANET is close enough to the held-out data to plan with. */
  public boolean isUsable() {
    return verdict().isUsable();
  }

  List<ModelScore> scores() {
    return scores;
  }

  private SearchTask taskOf(Search search) {
    return new SearchTask(
        scenario.bundle(),
        search.kind(),
        search.form(),
        data.fitted(),
        plan.effort(),
        plan.seed(),
        plan.start().map(Scenario::bundle).stream().toList(),
        search.share() * CELL_STEPS);
  }

  private void score(CalibratedModel fit, ModelForm form) {
    Grid grid = Grid.of(scenario, fit.kind());
    Parameters parameters = fit.parameters();
    Batch batch = new Predictor(scenario, grid, parameters).newBatch();
    List<ModelledWindow> runs = compare(heldOutRuns, batch);
    Corridor corridor = scenario.corridor();
    scores.add(
        new ModelScore(
            fit.kind(),
            form,
            fit.unknowns(),
            fit.evaluations(),
            Accuracy.of(corridor, runs, lane -> lane == 0, bin -> true),
            Accuracy.of(corridor, runs, lane -> lane > 0, bin -> true),
            PredictionError.of(corridor, compare(heldOutPredictions, batch)),
            RoadBehaviour.of(scenario, runs)));
    if (form == plan.form()) {
      chosen.put(fit.kind(), parameters);
      chosenRuns.put(fit.kind(), runs);
    }
  }

  private FitVerdict verdict() {
    return scores.stream()
        .filter(score -> score.model() == ModelKind.LMETANET && score.form() == plan.form())
        .map(score -> FitVerdict.of(score, measuredBehaviour()))
        .findFirst()
        .orElseThrow();
  }

  private RoadBehaviour measuredBehaviour() {
    return RoadBehaviour.of(
        scenario, heldOutRuns.stream().map(run -> new ModelledWindow(run, run.seen())).toList());
  }

  private CalibrationSummary summary() {
    List<ModelledWindow> unchanged =
        heldOutPredictions.stream().map(one -> new ModelledWindow(one, one.unchanged())).toList();
    return new CalibrationSummary(
        scenario.name(),
        data.source(),
        plan.form(),
        plan.seed(),
        plan.effort(),
        data.fitted().stream().map(Recording::name).toList(),
        data.heldOut().stream().map(Recording::name).toList(),
        isUsable(),
        Stream.of(scenario.warnings(), data.warnings(), verdict().warnings())
            .flatMap(List::stream)
            .toList(),
        data.notes(),
        data.dropped(),
        scores,
        measuredBehaviour(),
        PredictionError.of(scenario.corridor(), unchanged));
  }

  private static List<ModelledWindow> compare(List<RecordingWindow> windows, Batch batch) {
    return windows.stream().map(one -> new ModelledWindow(one, one.run(batch, 1).get(0))).toList();
  }

  private static boolean hasTraffic(List<RecordingWindow> windows) {
    return windows.stream()
        .flatMap(window -> Arrays.stream(window.seen().speed()))
        .flatMapToDouble(Arrays::stream)
        .anyMatch(Double::isFinite);
  }
}
