package org.weft.roads.risk;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.weft.model.table.CsvWriter;
import org.weft.roads.risk.EquationEstimate.Fitted;
import org.weft.roads.risk.EquationEstimate.Scored;
import org.weft.roads.risk.FeatureSelection.Ranked;
import org.weft.roads.risk.Roc.Corner;
import org.weft.roads.risk.logit.Logit.Coefficient;

/** Writes an estimation's CSV files. Every row starts with its segment and task. */
final class EstimationTables {
  /** A curve skips corners that are nearer than this to the last, which no plot would show. */
  private static final double CURVE_STEP = 0.005;

  private EstimationTables() {}

  /** Writes samples.csv, which {@link FeatureTable} reads. */
  static void writeSamples(Path folder, List<RiskTask> tasks) {
    List<String> features = tasks.stream().flatMap(t -> t.features().stream()).distinct().toList();
    boolean timed =
        tasks.stream().flatMap(t -> t.samples().stream()).noneMatch(s -> Double.isNaN(s.timeS()));
    String header = timed ? "run,time_s,vehicle,ttc_s,drac_ms2,label" : "run,vehicle,label";
    boolean hasRoads =
        tasks.stream().flatMap(t -> t.samples().stream()).anyMatch(s -> !s.road().isEmpty());
    try (CsvWriter csv = create(folder, "samples", (hasRoads ? "road," : "") + header, features)) {
      for (RiskTask task : tasks) {
        int[] columns = features.stream().mapToInt(task.features()::indexOf).toArray();
        for (RiskSample sample : task.samples()) {
          List<Object> row = new ArrayList<>(hasRoads ? List.of(sample.road()) : List.of());
          row.add(sample.run());
          row.addAll(
              timed
                  ? List.of(sample.timeS(), sample.vehicle(), sample.ttcS(), sample.dracMs2())
                  : List.of(sample.vehicle()));
          row.add(sample.highRisk() ? 1 : 0);
          for (int column : columns) {
            row.add(column < 0 ? Double.NaN : sample.values()[column]);
          }
          write(csv, task, row.toArray());
        }
      }
    }
  }

  static void writeResults(Path folder, List<Fitted> fits, long seed) {
    String scores = "model,features,random,log_likelihood,penalised,auc,auc_low,auc_high,brier";
    String terms =
        "model,feature,mean,sd,beta,beta_se,beta_sd,beta_sd_se,beta_sd_p,per_unit,per_unit_se";
    String rates = "model,false_positive_rate,true_positive_rate";
    String bins = "model,samples,predicted,observed";
    String ranks = "feature,shap,verdict,collinear_with";
    try (CsvWriter models = create(folder, "models", scores, List.of());
        CsvWriter coefficients = create(folder, "coefficients", terms, List.of());
        CsvWriter roc = create(folder, "roc", rates, List.of());
        CsvWriter reliability = create(folder, "reliability", bins, List.of());
        CsvWriter shap = create(folder, "importances", ranks, List.of())) {
      for (Fitted fit : fits) {
        for (Ranked each : fit.shap().ranking()) {
          String name = each.variable().name();
          write(shap, fit.task(), name, each.score(), each.verdict(), each.collinearWith());
        }
        for (Scored model : fit.models()) {
          writeScore(models, fit.task(), model, seed);
          writeCurve(roc, fit.task(), model);
          for (Roc.Bin bin : model.roc().reliability()) {
            write(
                reliability,
                fit.task(),
                model.method(),
                bin.samples(),
                bin.predicted(),
                bin.observed());
          }
          model.logit().ifPresent(logit -> writeTerms(coefficients, fit.task(), model, logit));
        }
      }
    }
  }

  private static void writeScore(CsvWriter csv, RiskTask task, Scored model, long seed) {
    Roc.Interval interval = model.roc().interval(seed);
    write(
        csv,
        task,
        model.method(),
        model.features(),
        model.logit().map(each -> (double) each.random().size()).orElse(Double.NaN),
        model.logit().map(each -> each.logit().logLikelihood()).orElse(Double.NaN),
        model.logit().map(each -> String.valueOf(each.logit().penalised())).orElse(""),
        model.roc().area(),
        interval.low(),
        interval.high(),
        model.roc().brier());
  }

  private static void writeCurve(CsvWriter csv, RiskTask task, Scored model) {
    List<Corner> curve = model.roc().curve();
    double written = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < curve.size(); i++) {
      Corner corner = curve.get(i);
      double along = corner.falsePositiveRate() + corner.truePositiveRate();
      if (along - written >= CURVE_STEP || i == curve.size() - 1) {
        write(csv, task, model.method(), corner.falsePositiveRate(), corner.truePositiveRate());
        written = along;
      }
    }
  }

  private static void writeTerms(CsvWriter csv, RiskTask task, Scored model, EstimatedLogit logit) {
    ScaledFeature intercept =
        new ScaledFeature("intercept", -1, Double.NaN, Double.NaN, true, false);
    for (int k = 0; k < logit.logit().coefficients().size(); k++) {
      ScaledFeature variable = k < logit.variables().size() ? logit.variables().get(k) : intercept;
      Coefficient found = logit.logit().coefficients().get(k);
      write(
          csv,
          task,
          model.method(),
          variable.name(),
          variable.mean(),
          variable.sd(),
          found.beta(),
          found.betaError(),
          found.spread(),
          found.spreadError(),
          logit.pValues().getOrDefault(k, Double.NaN),
          found.beta() / variable.sd(),
          found.betaError() / variable.sd());
    }
  }

  private static CsvWriter create(Path folder, String name, String header, List<String> more) {
    Stream<String> headings = Stream.of(("segment,task," + header).split(",", -1));
    return CsvWriter.create(
        folder.resolve(name + ".csv"), Stream.concat(headings, more.stream()).toList());
  }

  private static void write(CsvWriter csv, RiskTask task, Object... values) {
    csv.row(Stream.concat(Stream.of(task.segment(), task.manoeuvre()), Stream.of(values)).toList());
  }
}
