package org.weft.roads.risk.logit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.weft.roads.risk.logit.Logit.Coefficient;

class LogitTest {
  private static final double[] BETA = {-0.8, 1.2, -0.7, 0.5};

  @Test
  void aTwoByTwoTableGivesItsLogOddsRatioAndWoolfsError() {
    double[][] x = new double[100][];
    boolean[] outcomes = new boolean[100];
    for (int n = 0; n < 100; n++) {
      x[n] = new double[] {1, n < 40 ? 0 : 1};
      outcomes[n] = n < 10 || n >= 55;
    }

    Logit logit = MaximumLikelihood.fixed(new LogitData(x, outcomes));

    Coefficient effect = logit.coefficients().get(1);
    assertThat(logit.penalised()).isFalse();
    assertThat(effect.beta()).isCloseTo(Math.log(45.0 / 15 * 30 / 10), within(1e-5));
    assertThat(effect.betaError())
        .isCloseTo(Math.sqrt(1.0 / 10 + 1.0 / 30 + 1.0 / 45 + 1.0 / 15), within(1e-5));
  }

  @Test
  void recoversKnownCoefficientsAndWhichOfThemAreRandom() {
    double[] spread = {0, 1.5, 0, 1.0};
    LogitData choices = synthetic(12_000, spread);

    Logit fixed = MaximumLikelihood.fixed(choices);
    Logit logit = RandomParameters.search(choices, fixed, List.of(1, 2, 3)).logit();

    for (int k = 0; k < BETA.length; k++) {
      Coefficient found = logit.coefficients().get(k);
      assertThat(found.betaError()).isLessThan(0.15);
      assertThat(found.beta()).isCloseTo(BETA[k], within(3 * found.betaError()));
      assertThat(found.isRandom()).isEqualTo(spread[k] > 0);
      if (found.isRandom()) {
        assertThat(found.spreadError()).isLessThan(0.25);
        assertThat(found.spread()).isCloseTo(spread[k], within(3 * found.spreadError()));
      }
    }
    assertThat(fixed.coefficients().get(1).beta()).as("a fixed logit's bias").isLessThan(0.9);
  }

  @Test
  void fixedCoefficientsStayFixed() {
    LogitData choices = synthetic(3000, new double[4]);

    RandomParameters found =
        RandomParameters.search(choices, MaximumLikelihood.fixed(choices), List.of(1, 2, 3));

    assertThat(found.logit().coefficients()).noneMatch(Coefficient::isRandom);
    assertThat(found.pValues()).containsOnlyKeys(1, 2, 3);
  }

  @Test
  void derivativesMatchFiniteDifferences() {
    LogitData choices = synthetic(50, new double[] {0, 1, 0, 1});
    List<Integer> random = List.of(3, 1);
    double[] point = {0.3, -0.4, 0.9, 0.1, 0.7, -1.3};
    Likelihood here = Likelihood.at(point, choices, random, 0.2);
    double h = 1e-5;
    for (int i = 0; i < point.length; i++) {
      double[] above = point.clone();
      double[] below = point.clone();
      above[i] += h;
      below[i] -= h;
      Likelihood up = Likelihood.at(above, choices, random, 0.2);
      Likelihood down = Likelihood.at(below, choices, random, 0.2);

      assertThat(here.gradient()[i]).isCloseTo((up.value() - down.value()) / (2 * h), within(1e-6));
      for (int j = 0; j < point.length; j++) {
        assertThat(here.information()[i][j])
            .isCloseTo((down.gradient()[j] - up.gradient()[j]) / (2 * h), within(1e-6));
      }
    }
  }

  @Test
  void separatedOrCollinearDataGetAFinitePenalisedEstimate() {
    boolean[] outcomes = {false, false, true, true};
    double[][] separated = {{1, -2}, {1, -1}, {1, 1}, {1, 2}};
    double[][] collinear = {{1, -1, -1}, {1, 1, 1}, {1, 0, 0}, {1, 2, 2}};

    for (double[][] x : List.of(separated, collinear)) {
      Logit logit = MaximumLikelihood.fixed(new LogitData(x, outcomes));

      assertThat(logit.penalised()).isTrue();
      assertThat(logit.coefficients().get(1).beta()).isBetween(0.1, 5.0);
    }
  }

  /** Draws each observation's own coefficients, as Eq. 25 describes. */
  private static LogitData synthetic(int size, double[] spread) {
    SplittableRandom random = new SplittableRandom(1001);
    double[][] x = new double[size][BETA.length];
    boolean[] outcomes = new boolean[size];
    for (int n = 0; n < size; n++) {
      double utility = 0;
      for (int k = 0; k < BETA.length; k++) {
        x[n][k] = k == 0 ? 1 : 1.5 * random.nextGaussian();
        utility += (BETA[k] + spread[k] * random.nextGaussian()) * x[n][k];
      }
      outcomes[n] = random.nextDouble() < 1 / (1 + Math.exp(-utility));
    }
    return new LogitData(x, outcomes);
  }
}
