package org.weft.model.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.weft.model.control.Thirds;

class Table6Test {
  @ParameterizedTest
  @CsvFileSource(resources = "risk-probabilities.csv", numLinesToSkip = 1)
  void matchesAdaptiveQuadrature(
      String task, double zDensity, double zSpeed, double zFlow, double probability) {
    assertThat(equation(task).probabilityOfScores(scores(zDensity, zSpeed, zFlow)))
        .isCloseTo(probability, within(1e-4));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "risk-probabilities.csv", numLinesToSkip = 1)
  void holdsMeasuredInputsWithinThreeStandardDeviations(
      String task, double zDensity, double zSpeed, double zFlow, double unheld) {
    RiskEquation equation = equation(task);
    Thirds thirds =
        new Thirds(unmeasured(), unmeasured(), unmeasured(), unmeasured(), unmeasured());
    for (RiskTerm term : equation.terms()) {
      int place = 3 * term.feature().lane() + term.feature().third();
      switch (term.feature().factor()) {
        case DENSITY -> thirds.density()[place] = term.mean() + zDensity * term.sd();
        case SPEED -> thirds.speed()[place] = 3.6 * (term.mean() + zSpeed * term.sd());
        case FLOW -> thirds.flow()[place] = term.mean() + zFlow * term.sd();
        case MAX_SPEED -> thirds.maxSpeed()[place] = 3.6 * term.mean();
        case SPEEDING -> thirds.speeding()[place] = term.mean();
      }
    }

    // The file's farthest rows have densities at +4 and speeds at -5.
    double expected = zDensity > 3 ? equation.probabilityOfScores(scores(3, -3, zFlow)) : unheld;
    assertThat(equation.probability(thirds)).isCloseTo(expected, within(1e-4));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "risk-coefficients.csv", numLinesToSkip = 1)
  void holdsThePrintedCoefficients(
      String task,
      String feature,
      @Nullable Double mean,
      @Nullable Double sd,
      double beta,
      @Nullable Double betaSd) {
    if (feature.equals("intercept")) {
      assertThat(equation(task).intercept()).isEqualTo(beta);
    } else {
      assertThat(equation(task).terms())
          .hasSize(8)
          .contains(new RiskTerm(Feature.parse(feature).orElseThrow(), mean, sd, beta, betaSd));
    }
  }

  private static ToDoubleFunction<RiskTerm> scores(double density, double speed, double flow) {
    return term ->
        switch (term.feature().factor()) {
          case DENSITY -> density;
          case SPEED -> speed;
          case FLOW -> flow;
          case MAX_SPEED, SPEEDING -> 0;
        };
  }

  private static RiskEquation equation(String task) {
    RiskEquations pair = Table6.named(task.substring(0, 3)).orElseThrow();
    return (task.endsWith("M") ? pair.merge() : pair.diverge()).orElseThrow();
  }

  private static double[] unmeasured() {
    double[] values = new double[15];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
