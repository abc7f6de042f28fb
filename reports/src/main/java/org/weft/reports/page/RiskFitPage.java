package org.weft.reports.page;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.weft.reports.page.PageTable.Cell;
import org.weft.reports.page.ResultTable.Row;

/** The report of a risk fit: the paper's Figs. 9 and 10 and Tables 5 and 6, for the user's data. */
final class RiskFitPage {
  private static final String PROPOSED = "xgboost-shap-rpbl";
  private static final String REFERENCE = "reference";
  private static final int FEATURES_SHOWN = 15;
  private static final Map<String, String> MODEL_NAMES =
      Map.of(
          PROPOSED,
          "XGBoost-SHAP-RPBL",
          "xgboost-shap-fpbl",
          "XGBoost-SHAP-FPBL",
          "pearson-rpbl",
          "Pearson-RPBL",
          "spearman-rpbl",
          "Spearman-RPBL",
          "all-params-rpbl",
          "All Params-RPBL",
          "random-rpbl",
          "Random-RPBL",
          "xgboost",
          "XGBoost alone",
          REFERENCE,
          "Existing equation");

  private final SummaryReader summary;
  private final List<SummaryReader> fitted;
  private final ResultTable models;
  private final ResultTable coefficients;
  private final ResultTable roc;
  private final ResultTable importances;
  private final Optional<ResultTable> reliability;

  private RiskFitPage(Path folder, SummaryReader summary) {
    this.summary = summary;
    fitted = summary.objects("tasks").stream().filter(task -> !task.has("skipped")).toList();
    models = read(folder, "models", "model", "features,random,auc,auc_low,auc_high,brier");
    coefficients =
        read(
            folder,
            "coefficients",
            "model,feature",
            "mean,sd,beta,beta_se,beta_sd,beta_sd_se,beta_sd_p");
    roc = read(folder, "roc", "model", "false_positive_rate,true_positive_rate");
    importances = read(folder, "importances", "feature,verdict,collinear_with", "shap");
    // Earlier releases did not write this table.
    reliability =
        Files.exists(folder.resolve("reliability.csv"))
            ? Optional.of(read(folder, "reliability", "model", "predicted,observed"))
            : Optional.empty();
  }

  static Page of(Path folder, SummaryReader summary) {
    return new RiskFitPage(folder, summary).page();
  }

  private Page page() {
    Page page =
        new Page("Risk fit", summary.text("source"), NumberFormats.count(fitted.size(), "equation"))
            .lead(answer());
    // Report shows the summary's own list. Earlier releases kept warnings only by task.
    if (!summary.has("warnings")) {
      warningsByTask().forEach(page::warning);
    }
    page.text(
        summary.text("labels")
            + " An equation gives the probability of a high-risk conflict, not of a crash. Feature"
            + " Xij is factor X in lane i (1 is outermost) and third j: D density (veh/km), S speed"
            + " (m/s), F flow (veh/h), M maximum speed (m/s), O speeding vehicles.");
    page.heading("Held-out accuracy").table(overview());
    if (!roc.isEmpty()) {
      Chart all = rocChart("ROC of each equation");
      fitted.forEach(task -> addCurve(all, name(task), rowsOf(roc, task).where("model", PROPOSED)));
      page.text(scoring()).figures(all);
    }
    fitted.forEach(task -> describe(task, page));
    return page;
  }

  private List<String> warningsByTask() {
    return summary.objects("tasks").stream()
        .flatMap(
            task ->
                task.has("skipped")
                    ? Stream.of(name(task) + " cannot be fitted: " + task.text("skipped") + ".")
                    : task.texts("warnings").stream().map(each -> name(task) + ": " + each))
        .toList();
  }

  private String scoring() {
    String share = NumberFormats.percent(summary.object("options").number("held_out"));
    return fitted.stream().anyMatch(task -> task.has("held_out_roads"))
        ? "Scores are on the last %s of the roads, which no model saw. Intervals are 95%%, from resampled roads."
            .formatted(share)
        : "Scores are on the latest %s of the samples, which no model saw. Intervals are 95%%, from resampled blocks of time."
            .formatted(share);
  }

  private String answer() {
    DoubleSummaryStatistics areas =
        Arrays.stream(models.where("model", PROPOSED).with("auc").numbers("auc"))
            .summaryStatistics();
    if (areas.getCount() == 0) {
      return "The equations are not scored, as the held-out samples do not have both labels.";
    }
    String range = areas.getCount() == 1 ? "" : " to " + NumberFormats.fixed(areas.getMax(), 2);
    boolean unusable =
        fitted.stream().anyMatch(task -> task.has("usable") && task.text("usable").equals("false"));
    return "The held-out AUC is %s%s. %s"
        .formatted(
            NumberFormats.fixed(areas.getMin(), 2),
            range,
            unusable
                ? "Do not use an equation that the held-out samples do not support, as the warnings say."
                : "The paper reports 0.70 to 0.89 on its own road and labels.");
  }

  private PageTable<SummaryReader> overview() {
    return new PageTable<>(fitted)
        .text("Task", RiskFitPage::name)
        .cell("Samples", RiskFitPage::samples)
        .text(
            "High-risk",
            task -> NumberFormats.percent(task.number("high_risk") / task.number("samples")))
        .text("Features", task -> String.join(" ", task.texts("features")))
        .cell("AUC", task -> area(scoreOf(task, PROPOSED)))
        .cell(
            "Existing equation's AUC", task -> task.has(REFERENCE) ? reference(task) : Cell.MISSING)
        .cell("File", task -> fileOf(task.text("segment")));
  }

  private static Cell samples(SummaryReader task) {
    return Cell.of(
        NumberFormats.fixed(task.number("samples"), 0),
        NumberFormats.fixed(task.number("held_out"), 0) + " held out");
  }

  private Cell reference(SummaryReader task) {
    String beyond = NumberFormats.percent(task.number("reference_inputs_beyond_3sd"));
    return Cell.of(
        NumberFormats.fixed(scoreOf(task, REFERENCE).number("auc"), 3),
        "%s, %s of inputs beyond 3 SD".formatted(task.text(REFERENCE), beyond));
  }

  private Cell fileOf(String segment) {
    SummaryReader files = summary.object("equation_files");
    return files.has(segment) ? Cell.link(files.text(segment), files.text(segment)) : Cell.MISSING;
  }

  private void describe(SummaryReader task, Page page) {
    PageTable<Row> terms =
        new PageTable<>(rowsOf(coefficients, task).where("model", PROPOSED).list())
            .text("Feature", row -> row.text("feature"))
            .number("Mean", 2, row -> row.number("mean"))
            .number("SD", 2, row -> row.number("sd"))
            .number("β", 3, row -> row.number("beta"))
            .number("SE of β", 3, row -> row.number("beta_se"))
            .number("σ", 3, row -> row.number("beta_sd") > 0 ? row.number("beta_sd") : Double.NaN)
            .number("SE of σ", 3, row -> row.number("beta_sd_se"))
            .number("p of σ", 3, row -> row.number("beta_sd_p"));
    PageTable<Row> rivals =
        new PageTable<>(rowsOf(models, task).list())
            .text("Model", row -> modelName(row.text("model")))
            .number("Features", 0, row -> row.number("features"))
            .number("Random", 0, row -> row.number("random"))
            .cell("AUC", RiskFitPage::area)
            .number("Brier score", 3, row -> row.number("brier"));
    List<Figure> figures = new ArrayList<>(List.of(shapBars(task)));
    ResultTable curves = rowsOf(roc, task);
    if (!curves.isEmpty()) {
      Chart chart = rocChart("ROC of each model");
      curves.groupBy("model").forEach((model, rows) -> addCurve(chart, modelName(model), rows));
      figures.add(chart);
    }
    reliability
        .map(rows -> rowsOf(rows, task))
        .filter(rows -> !rows.isEmpty())
        .ifPresent(rows -> figures.add(reliabilityChart(rows)));
    page.heading(name(task)).table(terms).figures(figures).table(rivals);
  }

  private Bars shapBars(SummaryReader task) {
    ResultTable all = rowsOf(importances, task);
    ResultTable best = all.slice(0, Math.min(all.size(), FEATURES_SHOWN));
    List<String> labels = best.list().stream().map(RiskFitPage::featureLabel).toList();
    Intervals shap = new Intervals(modelName(PROPOSED), best.numbers("shap"), null, null);
    return new Bars(
        "SHAP importance (✓ selected, ≈ collinear)", Axis.of("Mean |SHAP|"), labels, List.of(shap));
  }

  private static String featureLabel(Row row) {
    return row.text("feature")
        + switch (row.text("verdict")) {
          case "selected" -> " ✓";
          case "collinear" -> " ≈ " + row.text("collinear_with");
          default -> "";
        };
  }

  private static Chart rocChart(String title) {
    return unitChart(title, "False positive rate", "True positive rate", "Chance");
  }

  /** Two shares against each other, with a named diagonal. */
  private static Chart unitChart(String title, String x, String y, String diagonal) {
    double[] ends = {0, 1};
    return new Chart(title, Axis.of(x).between(0, 1), Axis.of(y).between(0, 1))
        .add(Chart.Style.DASHED, diagonal, ends, ends);
  }

  private static Chart reliabilityChart(ResultTable rows) {
    String title = "Held-out samples in tenths by probability";
    Chart chart = unitChart(title, "Mean probability", "Share that is high-risk", "Right");
    for (String model : List.of(PROPOSED, REFERENCE)) {
      ResultTable bins = rows.where("model", model);
      if (!bins.isEmpty()) {
        chart.line(modelName(model), bins.numbers("predicted"), bins.numbers("observed"));
      }
    }
    return chart;
  }

  private static void addCurve(Chart chart, String name, ResultTable rows) {
    chart.line(name, rows.numbers("false_positive_rate"), rows.numbers("true_positive_rate"));
  }

  private static Cell area(Row row) {
    String interval =
        NumberFormats.fixed(row.number("auc_low"), 3)
            + " to "
            + NumberFormats.fixed(row.number("auc_high"), 3);
    return Cell.of(
        NumberFormats.fixed(row.number("auc"), 3),
        Double.isNaN(row.number("auc_low")) ? "" : interval);
  }

  private Row scoreOf(SummaryReader task, String model) {
    ResultTable found = rowsOf(models, task).where("model", model);
    if (found.isEmpty()) {
      throw models.error("lacks a row for the model " + model + ".");
    }
    return found.row(0);
  }

  private static ResultTable read(Path folder, String name, String texts, String numbers) {
    return ResultTable.read(
        folder.resolve(name + ".csv"),
        List.of(("segment,task," + texts).split(",", -1)),
        List.of(numbers.split(",", -1)));
  }

  private static ResultTable rowsOf(ResultTable rows, SummaryReader task) {
    return rows.where("segment", task.text("segment")).where("task", task.text("task"));
  }

  private static String modelName(String model) {
    return MODEL_NAMES.getOrDefault(model, model);
  }

  private static String name(SummaryReader task) {
    return task.text("segment") + " " + task.text("task");
  }
}
