package org.weft.roads.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.weft.model.risk.EquationFile;
import org.weft.model.risk.RiskEquation;
import org.weft.model.risk.RiskEquations;
import org.weft.roads.risk.EquationEstimate.Fitted;
import org.weft.roads.risk.trajectory.Manoeuvre;

class HeldOutTest {
  private static final EstimationOptions OPTIONS =
      new EstimationOptions(0.3, 60, 0.2, 8, 0.9, true, false, 1);

  @Test
  void wholeRoadsAreHeldOutAndTheirProbabilitiesComeTrue() {
    Fitted fit = fit(roads(1.5, 0), OPTIONS);

    assertThat(RiskTask.roads(fit.split().heldOut())).containsExactly("r7", "r8", "r9");
    assertThat(RiskTask.roads(fit.split().fitted())).hasSize(7).doesNotContain("r7");
    assertThat(fit.usable()).isTrue();
    List<Roc.Bin> bins = fit.models().get(0).roc().reliability();
    assertThat(bins).extracting(Roc.Bin::samples).hasSize(10).containsOnly(90);
    assertThat(bins).extracting(Roc.Bin::predicted).isSorted();
    // Three standard errors of a share of 90.
    assertThat(bins)
        .allSatisfy(bin -> assertThat(bin.observed()).isCloseTo(bin.predicted(), within(0.16)));
  }

  @Test
  void anEquationOfNoiseIsNotUsable() {
    Fitted fit = fit(roads(0, 0), OPTIONS);

    assertThat(fit.usable()).isFalse();
    assertThat(fit.warnings()).anyMatch(each -> each.contains("hardly better than chance"));
  }

  @Test
  void anEquationThatRanksWellButGivesWrongProbabilitiesIsNotUsable() {
    Fitted fit = fit(roads(1.5, -5), OPTIONS);

    assertThat(fit.models().get(0).roc().area()).isGreaterThan(0.7);
    assertThat(fit.usable()).isFalse();
    assertThat(fit.warnings()).anyMatch(each -> each.contains("Brier"));
  }

  @Test
  void anEquationWithoutAnInterceptIsHeldAroundItsDataAndNotAroundZero() {
    RiskTask task = roads(1.5, 0);
    Fitted fit = fit(task, new EstimationOptions(0.3, 60, 0.2, 8, 0.9, false, false, 1));
    String text =
        EquationFile.write(new RiskEquations(fit.proposed().equation(), Optional.empty(), false));
    RiskEquation saved =
        EquationFile.read("saved", text.getBytes(StandardCharsets.UTF_8)).merge().orElseThrow();
    ReferenceEquation stored = new ReferenceEquation("saved", saved);

    assertThat(stored.extrapolation(task, task.samples()).share()).isLessThan(0.01);
    assertThat(stored.probabilities(task, task.samples()))
        .containsExactly(fit.proposed().probabilities(task.samples()), within(1e-4));
  }

  private static Fitted fit(RiskTask task, EstimationOptions options) {
    return (Fitted) EquationEstimator.fit(task, options, Optional.empty());
  }

  /** Ten roads of 300 samples. On the last three, the utility is shifted. */
  private static RiskTask roads(double beta, double heldOutShift) {
    SplittableRandom random = new SplittableRandom(1001);
    List<RiskSample> samples = new ArrayList<>();
    for (int n = 0; n < 3000; n++) {
      int road = n / 300;
      double score = random.nextGaussian();
      double utility = beta * score + (road < 7 ? 0 : heldOutShift);
      boolean highRisk = random.nextDouble() < 1 / (1 + Math.exp(-utility));
      double[] density = {30 + 5 * score};
      samples.add(new RiskSample("r" + road, road, n, "", 0, 0, highRisk, density));
    }
    return new RiskTask(RiskTask.POOLED, Manoeuvre.MERGE, List.of("D11"), samples);
  }
}
