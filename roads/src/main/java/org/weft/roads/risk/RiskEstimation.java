package org.weft.roads.risk;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weft.environment.job.ProgressListener;
import org.weft.model.input.BadInputException;
import org.weft.model.output.WholeFile;
import org.weft.model.risk.EquationFile;
import org.weft.model.risk.RiskEquation;
import org.weft.model.risk.RiskEquations;
import org.weft.roads.risk.EquationEstimate.Fitted;
import org.weft.roads.risk.EquationEstimate.Skipped;
import org.weft.roads.risk.trajectory.Manoeuvre;

/** Estimates the equation of every task of a dataset, and writes the results into a folder. */
public final class RiskEstimation {
  /** Every file that {@link #run} may write. A {@code *} stands for a segment's id. */
  public static final List<String> FILES =
      List.of(
          "risk.conf risk-*.conf summary.json samples.csv models.csv coefficients.csv roc.csv reliability.csv importances.csv"
              .split(" ", -1));

  private static final int MAX_NAME_LENGTH = 80;

  private final List<EquationEstimate> fits;
  private final Map<String, String> equationFiles = new LinkedHashMap<>();

  private RiskEstimation(List<EquationEstimate> fits) {
    this.fits = fits;
  }

  /**
   * Estimates and writes. The samples are written first, so that a failure does not lose them.
   *
   * @param references the existing equation to score beside each task's, if there is one
   * @param inputWarnings what looked wrong in the input, for the summary
   * @throws BadInputException if no task has enough samples
   */
  public static RiskEstimation run(
      RiskDataset data,
      EstimationOptions options,
      ReferenceEquations references,
      List<String> inputWarnings,
      Path folder,
      ProgressListener listener)
      throws IOException {
    Path summary = folder.resolve("summary.json");
    Files.deleteIfExists(summary);
    EstimationTables.writeSamples(folder, data.tasks());
    listener.stage("Estimating");
    listener.progress(0, "");
    AtomicInteger done = new AtomicInteger();
    RiskEstimation result =
        new RiskEstimation(
            data.tasks().parallelStream()
                .map(
                    task -> {
                      EquationEstimate fit =
                          EquationEstimator.fit(task, options, references.of(task));
                      // A listener expects one thread at a time.
                      synchronized (listener) {
                        listener.progress(
                            (double) done.incrementAndGet() / data.tasks().size(), task.name());
                      }
                      return fit;
                    })
                .toList());
    if (result.fitted().isEmpty()) {
      throw new BadInputException(
          data.source(),
          result.fits.stream().map(RiskEstimation::line).collect(Collectors.joining(" "))
              + " Give more data, or check the labels in "
              + folder.resolve("samples.csv")
              + ".");
    }
    EstimationTables.writeResults(folder, result.fitted(), options.seed());
    for (String segment : data.segments()) {
      result.writeEquations(folder, segment, data);
    }
    EstimationSummary.write(
        summary,
        data,
        options,
        result.fits,
        result.equationFiles,
        Stream.concat(inputWarnings.stream(), result.warnings().stream()).toList());
    return result;
  }

  /** The name of each segment's equation file. */
  public Map<String, String> equationFiles() {
    return new LinkedHashMap<>(equationFiles);
  }

  /** Whether the held-out samples speak against none of a segment's equations. */
  public boolean isUsable(String segment) {
    return fitted().stream()
        .filter(fit -> fit.task().segment().equals(segment))
        .allMatch(Fitted::usable);
  }

  /** A line for each task that got an equation. */
  public List<String> lines() {
    return fitted().stream().map(RiskEstimation::line).toList();
  }

  /** Each task's warnings, and why a task got no equation. */
  public List<String> warnings() {
    return fits.stream()
        .flatMap(
            fit ->
                fit instanceof Fitted fitted
                    ? fitted.warnings().stream().map(each -> fit.task().name() + ": " + each)
                    : Stream.of(line(fit)))
        .toList();
  }

  private static String line(EquationEstimate fit) {
    if (fit instanceof Skipped skipped) {
      return fit.task().name() + " cannot be fitted: " + skipped.reason() + ".";
    }
    Fitted fitted = (Fitted) fit;
    double area = fitted.models().get(0).roc().area();
    return String.format(
        Locale.ROOT,
        "%s: %d samples, %d high-risk; %s; %s",
        fit.task().name(),
        fit.task().samples().size(),
        RiskTask.highRisk(fit.task().samples()),
        fitted.shap().selected().stream().map(ScaledFeature::name).collect(Collectors.joining(" ")),
        Double.isNaN(area) ? "no AUC" : String.format(Locale.ROOT, "held-out AUC %.3f", area));
  }

  private List<Fitted> fitted() {
    return fits.stream().filter(Fitted.class::isInstance).map(Fitted.class::cast).toList();
  }

  private void writeEquations(Path folder, String segment, RiskDataset data) throws IOException {
    Optional<RiskEquation> merge = equation(segment, Manoeuvre.MERGE);
    Optional<RiskEquation> diverge = equation(segment, Manoeuvre.DIVERGE);
    if (merge.isPresent() || diverge.isPresent()) {
      String name = data.segments().size() == 1 ? "risk.conf" : freeName(segment);
      String text = EquationFile.write(new RiskEquations(merge, diverge, data.pooled()));
      WholeFile.replace(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8));
      equationFiles.put(segment, name);
    }
  }

  private Optional<RiskEquation> equation(String segment, Manoeuvre manoeuvre) {
    return fitted().stream()
        .filter(fit -> fit.task().segment().equals(segment) && fit.task().manoeuvre() == manoeuvre)
        .findFirst()
        .flatMap(fit -> fit.proposed().equation());
  }

  /**
   * A name that stays in the folder, and differs from the others even where case does not count.
   */
  private String freeName(String segment) {
    String plain = segment.replaceAll("[^A-Za-z0-9_-]", "_");
    String stem = "risk-" + plain.substring(0, Math.min(plain.length(), MAX_NAME_LENGTH));
    String name = stem + ".conf";
    for (int copy = 2; equationFiles.values().stream().anyMatch(name::equalsIgnoreCase); copy++) {
      name = stem + "-" + copy + ".conf";
    }
    return name;
  }
}
