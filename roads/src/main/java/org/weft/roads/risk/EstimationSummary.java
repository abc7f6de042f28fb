package org.weft.roads.risk;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.weft.model.input.Settings;
import org.weft.model.output.WholeFile;
import org.weft.roads.risk.EquationEstimate.Fitted;
import org.weft.roads.risk.EquationEstimate.Scored;
import org.weft.roads.risk.EquationEstimate.Skipped;

/** Writes an estimation's summary.json. */
final class EstimationSummary {
  private static final int FORMAT = 1;

  private EstimationSummary() {}

  static void write(
      Path file,
      RiskDataset data,
      EstimationOptions options,
      List<EquationEstimate> fits,
      Map<String, String> files,
      List<String> warnings)
      throws IOException {
    ObjectMapper json = new ObjectMapper();
    ObjectNode summary = json.createObjectNode().put("format", FORMAT).put("kind", "risk-fit");
    summary.put("source", data.source()).put("labels", data.labels());
    summary
        .putObject("options")
        .put("held_out", options.heldOutShare())
        .put("gap_s", options.gapS())
        .put("shap_threshold", options.shapThreshold())
        .put("max_features", options.maxFeatures())
        .put("max_correlation", options.maxCorrelation())
        .put("intercept", options.intercept())
        .put("predicted_only", options.predictedOnly())
        .put("seed", options.seed());
    warnings.forEach(summary.putArray("warnings")::add);
    files.forEach(summary.putObject("equation_files")::put);
    ArrayNode tasks = summary.putArray("tasks");
    for (EquationEstimate fit : fits) {
      ObjectNode task =
          tasks
              .addObject()
              .put("segment", fit.task().segment())
              .put("task", Settings.nameOf(fit.task().manoeuvre()))
              .put("samples", fit.task().samples().size())
              .put("high_risk", RiskTask.highRisk(fit.task().samples()));
      if (fit instanceof Fitted fitted) {
        describe(fitted, task);
      } else if (fit instanceof Skipped skipped) {
        task.put("skipped", skipped.reason());
      }
    }
    WholeFile.replace(file, json.writerWithDefaultPrettyPrinter().writeValueAsBytes(summary));
  }

  private static void describe(Fitted fit, ObjectNode task) {
    List<RiskSample> heldOut = fit.split().heldOut();
    task.put("fitted", fit.split().fitted().size()).put("held_out", heldOut.size());
    if (RiskTask.roads(fit.task().samples()).size() > 1) {
      RiskTask.roads(heldOut).forEach(task.putArray("held_out_roads")::add);
    }
    task.put("usable", fit.usable());
    fit.proposed()
        .equation()
        .map(equation -> new ReferenceEquation("", equation).extrapolation(fit.task(), heldOut))
        .ifPresent(held -> task.put("inputs_beyond_3sd", held.share()));
    fit.shap().selected().stream().map(ScaledFeature::name).forEach(task.putArray("features")::add);
    fit.proposed().random().forEach(task.putArray("random")::add);
    ObjectNode areas = task.putObject("auc");
    for (Scored model : fit.models()) {
      if (!Double.isNaN(model.roc().area())) {
        areas.put(Settings.nameOf(model.method()), model.roc().area());
      }
    }
    if (fit.reference().isPresent()) {
      ReferenceEquation reference = fit.reference().get();
      task.put("reference", reference.name());
      task.put("reference_inputs_beyond_3sd", reference.extrapolation(fit.task(), heldOut).share());
    }
    fit.warnings().forEach(task.putArray("warnings")::add);
  }
}
