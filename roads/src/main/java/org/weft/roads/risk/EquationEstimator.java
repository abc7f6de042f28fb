package org.weft.roads.risk;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.weft.roads.risk.EquationEstimate.Method;
import org.weft.roads.risk.EquationEstimate.Scored;
import org.weft.roads.risk.FeatureSelection.Rule;

/** Steps 3 to 5 of section 4.2.1 for one task, and the baselines of section 6.3. */
final class EquationEstimator {
  private static final int RARER_LABELS_PER_FEATURE = 10;

  private final RiskTask task;
  private final EstimationOptions options;
  private final TrainTestSplit split;
  private final List<ScaledFeature> variables;

  private EquationEstimator(RiskTask task, EstimationOptions options, TrainTestSplit split) {
    this.task = task;
    this.options = options;
    this.split = split;
    variables =
        ScaledFeature.varying(task.features(), split.fitted(), options.intercept()).stream()
            .filter(each -> each.isPredicted() || !options.predictedOnly())
            .toList();
  }

  static EquationEstimate fit(
      RiskTask task, EstimationOptions options, Optional<ReferenceEquation> reference) {
    TrainTestSplit split =
        TrainTestSplit.of(task.samples(), options.heldOutShare(), options.gapS());
    if (RiskTask.rarerLabels(split.fitted()) < RiskTask.MIN_OF_EACH_LABEL) {
      long high = RiskTask.highRisk(split.fitted());
      return new EquationEstimate.Skipped(
          task,
          "it has %s high-risk and %s low-risk samples to fit, and needs %s of each"
              .formatted(high, split.fitted().size() - high, RiskTask.MIN_OF_EACH_LABEL));
    }
    EquationEstimator fitter = new EquationEstimator(task, options, split);
    return fitter.variables.isEmpty()
        ? new EquationEstimate.Skipped(task, "none of its features varies")
        : fitter.fit(reference.filter(known -> known.reads(task)));
  }

  private EquationEstimate fit(Optional<ReferenceEquation> reference) {
    BoostedTrees.Result trees = BoostedTrees.fit(variables, split);
    Rule rule = new Rule(options.shapThreshold(), options.maxFeatures(), options.maxCorrelation());
    FeatureSelection shap =
        FeatureSelection.of(variables, trees.importances(), split.fitted(), rule);
    int count = shap.selected().size();
    EstimatedLogit fixed =
        EstimatedLogit.fixed(shap.selected(), options.intercept(), split.fitted());
    EstimatedLogit proposed = fixed.withRandomParameters(split.fitted());
    double[] pearson = correlations(new PearsonsCorrelation()::correlation);
    double[] spearman = correlations(new SpearmansCorrelation()::correlation);
    double[] chance = new SplittableRandom(options.seed()).doubles(variables.size()).toArray();
    List<ScaledFeature> all =
        shap.ranking().stream().map(FeatureSelection.Ranked::variable).toList();

    List<Scored> models = new ArrayList<>();
    models.add(scored(Method.XGBOOST_SHAP_RPBL, proposed));
    models.add(scored(Method.XGBOOST_SHAP_FPBL, fixed));
    models.add(baseline(Method.PEARSON_RPBL, best(count, pearson)));
    models.add(baseline(Method.SPEARMAN_RPBL, best(count, spearman)));
    models.add(baseline(Method.ALL_PARAMS_RPBL, all));
    models.add(baseline(Method.RANDOM_RPBL, best(count, chance)));
    models.add(withoutLogit(Method.XGBOOST, variables.size(), trees.heldOut()));
    if (reference.isPresent()) {
      double[] probabilities = reference.get().probabilities(task, split.heldOut());
      int terms = reference.get().equation().terms().size();
      models.add(withoutLogit(Method.REFERENCE, terms, probabilities));
    }
    List<String> warnings = warnings(shap, proposed);
    Optional<String> objection = HeldOutCheck.objection(split, models.get(0).roc(), options.seed());
    objection.ifPresent(warnings::add);
    return new EquationEstimate.Fitted(
        task, split, shap, models, reference, warnings, objection.isEmpty());
  }

  private double[] correlations(ToDoubleBiFunction<double[], double[]> measure) {
    double[] labels = split.fitted().stream().mapToDouble(s -> s.highRisk() ? 1 : 0).toArray();
    return variables.stream()
        .mapToDouble(each -> Math.abs(measure.applyAsDouble(each.in(split.fitted()), labels)))
        .toArray();
  }

  /** A baseline gets as many features as SHAP chose, and the same guard against collinearity. */
  private List<ScaledFeature> best(int count, double[] scores) {
    Rule rule = new Rule(0, count, options.maxCorrelation());
    return FeatureSelection.of(variables, scores, split.fitted(), rule).selected();
  }

  private Scored baseline(Method method, List<ScaledFeature> chosen) {
    EstimatedLogit fixed = EstimatedLogit.fixed(chosen, options.intercept(), split.fitted());
    return scored(method, fixed.withRandomParameters(split.fitted()));
  }

  private Scored scored(Method method, EstimatedLogit logit) {
    Roc roc = new Roc(logit.probabilities(split.heldOut()), split.heldOut());
    return new Scored(method, logit.variables().size(), Optional.of(logit), roc);
  }

  private Scored withoutLogit(Method method, int features, double[] probabilities) {
    return new Scored(method, features, Optional.empty(), new Roc(probabilities, split.heldOut()));
  }

  private List<String> warnings(FeatureSelection shap, EstimatedLogit proposed) {
    List<String> warnings = new ArrayList<>();
    if (shap.ranking().get(0).score() < options.shapThreshold()) {
      warnings.add("No feature reaches the SHAP threshold, so the equation has only the best.");
    }
    if (shap.selected().stream().noneMatch(ScaledFeature::isPredicted)) {
      warnings.add("The traffic models predict none of its features, so an MPC cannot lower it.");
    }
    if (proposed.logit().penalised()) {
      warnings.add("The features separate the labels or are collinear, so the fit is penalised.");
    }
    if (RiskTask.rarerLabels(split.fitted())
        < RARER_LABELS_PER_FEATURE * (long) shap.selected().size()) {
      warnings.add("One label has under ten samples a feature, so the estimates are unstable.");
    }
    if (split.heldOut().isEmpty()) {
      warnings.add("No sample was held out, so the equation is untested.");
    }
    if (proposed.equation().isEmpty()) {
      warnings.add("There is no equation file, as that needs features named like D11 or S23.");
    }
    return warnings;
  }
}
