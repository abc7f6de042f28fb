package org.weft.roads.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.environment.job.ProgressListener;
import org.weft.model.input.BadInputException;
import org.weft.model.risk.EquationFile;
import org.weft.model.risk.Feature;
import org.weft.model.risk.RiskEquation;
import org.weft.model.risk.RiskTerm;
import org.weft.roads.risk.EquationEstimate.Fitted;
import org.weft.roads.risk.EquationEstimate.Method;
import org.weft.roads.risk.FeatureSelection.Verdict;
import org.weft.roads.risk.logit.Logit;
import org.weft.roads.risk.trajectory.Manoeuvre;

class RiskEstimationTest {
  private static final EstimationOptions OPTIONS =
      new EstimationOptions(0.3, 60, 0.2, 8, 0.8, true, false, 1001);
  private static final List<String> FEATURES = List.of("D11", "D12", "S21", "F13", "M22", "O11");
  private static final RiskEquation TRUTH =
      new RiskEquation(
          -0.5,
          List.of(
              new RiskTerm(Feature.parse("D11").orElseThrow(), 30, 5, 1.5, 0),
              new RiskTerm(Feature.parse("S21").orElseThrow(), 15, 2, -1, 0)));

  @TempDir Path folder;

  /** Ben-Akiva, Bolduc and Bradley's train choices, as the R package mlogit estimates them. */
  @Test
  void theFixedLogitMatchesPublishedEstimates() {
    Path file =
        Path.of(System.getProperty("weft.home"), "../shared/real/train-choices/choices.csv");
    assumeTrue(Files.exists(file), "The train choices are not part of Weft.");
    RiskTask task =
        FeatureTable.read(file, List.of(), List.of(), Manoeuvre.MERGE, warning -> {})
            .tasks()
            .get(0);
    List<ScaledFeature> variables = ScaledFeature.varying(task.features(), task.samples(), false);
    double[] estimates = {0.06735804, 1.72055142, 0.32634094, 0.94572555};
    double[] errors = {0.003393252, 0.160351702, 0.059489152, 0.064945464};

    Logit logit = EstimatedLogit.fixed(variables, false, task.samples()).logit();

    assertThat(task.features()).containsExactly("price", "time", "change", "comfort");
    assertThat(logit.logLikelihood()).isCloseTo(-1724.150, within(5e-4));
    for (int k = 0; k < estimates.length; k++) {
      double sd = variables.get(k).sd();
      assertThat(logit.coefficients().get(k).beta() / sd / estimates[k]).isCloseTo(1, within(1e-5));
      assertThat(logit.coefficients().get(k).betaError() / sd / errors[k])
          .isCloseTo(1, within(1e-5));
    }
  }

  @Test
  void shapFindsTheCausesAndTheEquationScoresLikeTheTruth() {
    Fitted fit =
        (Fitted)
            EquationEstimator.fit(
                synthetic("w", 3000), OPTIONS, Optional.of(new ReferenceEquation("truth", TRUTH)));

    assertThat(fit.shap().selected()).extracting(ScaledFeature::name).containsExactly("D11", "S21");
    assertThat(fit.models())
        .extracting(EquationEstimate.Scored::method)
        .containsExactly(Method.values());
    double best = fit.models().get(fit.models().size() - 1).roc().area();
    assertThat(best).isGreaterThan(0.8);
    assertThat(fit.models().get(0).roc().area()).isCloseTo(best, within(0.005));
    assertThat(fit.warnings()).isEmpty();
  }

  @Test
  void selectionAppliesTheThresholdTheLimitAndCollinearity() {
    List<RiskSample> samples = synthetic("w", 200).samples();
    List<ScaledFeature> variables = ScaledFeature.varying(FEATURES, samples, true);
    double[] scores = {0.9, 0.8, 0.7, 0.3, 0.1};

    FeatureSelection selection =
        FeatureSelection.of(variables, scores, samples, new FeatureSelection.Rule(0.2, 2, 0.8));

    assertThat(variables).as("O11 is constant").hasSize(5);
    assertThat(selection.ranking())
        .extracting(FeatureSelection.Ranked::verdict)
        .containsExactly(
            Verdict.SELECTED,
            Verdict.COLLINEAR,
            Verdict.SELECTED,
            Verdict.OVER_LIMIT,
            Verdict.BELOW_THRESHOLD);
  }

  @Test
  void ofTwoTwinsTheOneThatCanBePredictedIsKept() {
    List<RiskSample> samples = synthetic("w", 200).samples();
    List<ScaledFeature> twins = ScaledFeature.varying(List.of("M11", "S11"), samples, true);
    FeatureSelection.Rule rule = new FeatureSelection.Rule(0.2, 8, 0.8);

    assertThat(FeatureSelection.of(twins, new double[] {0.9, 0.3}, samples, rule).selected())
        .containsExactly(twins.get(1));
    assertThat(FeatureSelection.of(twins, new double[] {0.9, 0.1}, samples, rule).selected())
        .containsExactly(twins.get(0));
  }

  @Test
  void theHeldOutSamplesComeLastAfterAGap() {
    TrainTestSplit split = TrainTestSplit.of(synthetic("w", 100).samples(), 0.3, 60);

    assertThat(split.heldOut().get(0).timeS()).isEqualTo(700);
    assertThat(split.heldOut()).hasSize(30);
    assertThat(split.fitted().get(split.fitted().size() - 1).timeS()).isEqualTo(630);
  }

  @Test
  void heldOutLabelsDoNotReachTheEquation() {
    RiskTask task = synthetic("w", 400);
    List<RiskSample> flipped =
        task.samples().stream()
            .map(
                s ->
                    new RiskSample(
                        "", 1, s.timeS(), "", 0, 0, s.highRisk() != s.timeS() >= 2800, s.values()))
            .toList();

    Fitted one = (Fitted) EquationEstimator.fit(task, OPTIONS, Optional.empty());
    RiskTask changed = new RiskTask("w", Manoeuvre.MERGE, FEATURES, flipped);
    Fitted other = (Fitted) EquationEstimator.fit(changed, OPTIONS, Optional.empty());

    assertThat(other.proposed().equation()).isEqualTo(one.proposed().equation());
    assertThat(other.models().get(0).roc().area())
        .isCloseTo(1 - one.models().get(0).roc().area(), within(1e-9));
  }

  @Test
  void theAreaIsTheShareOfPairsInTheRightOrder() {
    List<RiskSample> samples = synthetic("w", 300).samples();
    double[] scores = samples.stream().mapToDouble(s -> Math.rint(s.values()[0] / 3)).toArray();
    double right = 0;
    double pairs = 0;
    for (int high = 0; high < scores.length; high++) {
      for (int low = 0; low < scores.length; low++) {
        if (samples.get(high).highRisk() && !samples.get(low).highRisk()) {
          right += (1 + Math.signum(scores[high] - scores[low])) / 2;
          pairs++;
        }
      }
    }

    Roc roc = new Roc(scores, samples);

    assertThat(roc.area()).isCloseTo(right / pairs, within(1e-12));
    assertThat(roc.area()).isStrictlyBetween(roc.interval(1).low(), roc.interval(1).high());
    assertThat(new Roc(Arrays.copyOf(scores, 15), samples.subList(0, 15)).interval(1).low())
        .isNaN();
  }

  @Test
  void theFolderHoldsUsableEquationsAndSamplesThatReadBack() throws IOException {
    List<RiskTask> tasks =
        List.of(synthetic("../a", 300), synthetic("=./A", 300), synthetic("few", 9));

    RiskEstimation fit = run(tasks);

    assertThat(fit.equationFiles().values()).containsExactly("risk-___a.conf", "risk-___A-2.conf");
    assertThat(fit.warnings()).last().asString().startsWith("few merge cannot be fitted");
    Fitted direct = (Fitted) EquationEstimator.fit(tasks.get(0), OPTIONS, Optional.empty());
    byte[] file = Files.readAllBytes(folder.resolve("risk-___a.conf"));
    RiskEquation saved = EquationFile.read("saved", file).merge().orElseThrow();
    List<RiskSample> samples = tasks.get(0).samples();
    assertThat(new ReferenceEquation("saved", saved).probabilities(tasks.get(0), samples))
        .containsExactly(direct.proposed().probabilities(samples), within(1e-4));
    RiskDataset again =
        FeatureTable.read(
            folder.resolve("samples.csv"), List.of(), List.of(), Manoeuvre.DIVERGE, warning -> {});
    assertThat(again.tasks())
        .extracting(RiskTask::name)
        .containsExactly("../a merge", "=./A merge", "few merge");
    assertThat(again.tasks().get(0).samples().get(7).values())
        .containsExactly(samples.get(7).values(), within(1e-6));
  }

  @Test
  void tooFewSamplesAreRefusedAndKept() {
    assertThatThrownBy(() -> run(List.of(synthetic("w", 20))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("w merge", "needs 10 of each");
    assertThat(folder.resolve("samples.csv")).isNotEmptyFile();
  }

  private RiskEstimation run(List<RiskTask> tasks) throws IOException {
    RiskDataset data = new RiskDataset("synthetic", "Drawn.", tasks, false);
    return RiskEstimation.run(
        data, OPTIONS, task -> Optional.empty(), List.of(), folder, new ProgressListener() {});
  }

  /** A sample every 10 s. D12 follows D11, F13 and M22 are noise, and O11 is constant. */
  private static RiskTask synthetic(String segment, int size) {
    SplittableRandom random = new SplittableRandom(1001);
    List<RiskSample> samples = new ArrayList<>();
    for (int n = 0; n < size; n++) {
      double density = random.nextGaussian();
      double speed = random.nextGaussian();
      double[] values = {
        30 + 5 * density,
        30 + 5 * density + random.nextGaussian(),
        15 + 2 * speed,
        random.nextDouble(2000),
        random.nextDouble(30),
        0
      };
      boolean highRisk = random.nextDouble() < 1 / (1 + Math.exp(0.5 - 1.5 * density + speed));
      samples.add(
          new RiskSample("", 1, 10.0 * n, "v" + n, Double.NaN, Double.NaN, highRisk, values));
    }
    return new RiskTask(segment, Manoeuvre.MERGE, FEATURES, samples);
  }
}
