package org.weft.model.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.control.Thirds;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class RiskModelTest {
  private static final String EQUATIONS =
      """
      format = 1
      merge { intercept = 0, terms = [{ feature = D42, mean = 20, sd = 5, beta = 1 }] }
      diverge { intercept = -1, terms = [{ feature = S11, mean = 15, sd = 2, beta = 0.5 }] }
      """;

  @TempDir Path folder;

  @Test
  void unmeasuredFactorsAreHeldAtTheirMean() {
    RiskModel model = RiskModel.of(Scenarios.load("weave"));

    assertThat(model.risk(0, unmeasured(4))).isCloseTo(0.201491 + 0.036827, within(2e-4));
    assertThat(model.extrapolation(0, unmeasured(4))).isEqualTo(Extrapolation.NONE);
  }

  @Test
  void aFileTravelsWithItsScenarioAndTheInnermostLaneStandsIn() throws IOException {
    RiskModel model = RiskModel.of(Scenario.of(scenario("\"fit.conf\"", EQUATIONS).bundle()));
    Thirds twoLanes = unmeasured(2);
    twoLanes.density()[Thirds.index(1, 1)] = 40;
    twoLanes.speed()[Thirds.index(0, 0)] = 19 * 3.6;

    double expected = 1 / (1 + Math.exp(-3)) + 0.5; // D42 is 4 SD out, and held at 3.
    assertThat(model.risk(0, twoLanes)).isZero();
    assertThat(model.risk(1, twoLanes)).isCloseTo(expected, within(2e-4));
    assertThat(model.total(List.of(twoLanes, twoLanes))).isCloseTo(expected, within(2e-4));
    assertThat(model.extrapolation(1, twoLanes)).isEqualTo(new Extrapolation(2, 1));
  }

  @ParameterizedTest
  @CsvSource({"2, 80", "2, 130", "4, 100", "7, 80", "7, 130"})
  void theGeneralEquationsCoverAnEmptyRoadAndAJam(int lanes, double limitKmh) throws IOException {
    RiskEquations general = BuiltInEquations.named("general").orElseThrow();
    Thirds light = uniform(lanes, 5, limitKmh);
    Thirds jam = uniform(lanes, 70, 15);
    RiskModel model = RiskModel.of(scenario("\"fit.conf\"", EquationFile.write(general)));

    for (Thirds traffic : List.of(uniform(lanes, 0, limitKmh), light, jam)) {
      assertThat(model.extrapolation(1, traffic).share()).isLessThan(Extrapolation.MAX_SHARE);
      assertThat(general.diverge().orElseThrow().terms())
          .filteredOn(term -> term.isBeyond(term.feature().valueIn(traffic)))
          .hasSizeLessThanOrEqualTo(2);
    }
    for (RiskEquation equation : general.all()) {
      assertThat(equation.terms()).allMatch(term -> term.feature().factor().isPredicted());
      assertThat(equation.probability(jam)).isGreaterThan(2 * equation.probability(light));
    }
  }

  @Test
  void anUnknownNameIsRefusedAtItsLine() throws IOException {
    Scenario scenario = scenario("WS9", EQUATIONS);

    assertThatThrownBy(() -> RiskModel.of(scenario))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("road.conf, line 4", "WS9", "WS1, WS2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "format = 1|format = 3|line 1|Upgrade Weft",
        "D42|D44|line 2|such as D12",
        "sd = 2|sd = 0|line 3|sd must be",
        "beta = 0.5|betta = 0.5|line 3|Did you mean \"beta\"",
        "beta = 1 }|beta = 1 }, { feature = d42, mean = 1, sd = 1, beta = 1 }|line 2|twice"
      })
  void aMalformedFileIsRefusedAtItsLine(String right, String wrong, String line, String remedy)
      throws IOException {
    Scenario scenario = scenario("\"fit.conf\"", EQUATIONS.replace(right, wrong));

    assertThatThrownBy(() -> RiskModel.of(scenario))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("fit.conf, " + line, remedy);
  }

  @Test
  void writtenEquationsReadBackTheSame() {
    for (String name : Table6.names()) {
      RiskEquations pair = Table6.named(name).orElseThrow();
      byte[] content = EquationFile.write(pair).getBytes(StandardCharsets.UTF_8);

      assertThat(EquationFile.read(name, content)).isEqualTo(pair);
    }
  }

  private Scenario scenario(String risk, String equations) throws IOException {
    Files.writeString(folder.resolve("fit.conf"), equations);
    Files.writeString(folder.resolve("d.csv"), "time,main,on\n07:00,900,90\n07:30,900,90\n");
    String road =
        """
        demand = "d.csv"
        corridor.segments = [
          { id = a, length = 500, lanes = 2, on-ramp { id = on, metered = true } }
          { id = b, length = 400, lanes = 2, risk = %s }
        ]
        """
            .formatted(risk);
    return Scenarios.load(Files.writeString(folder.resolve("road.conf"), road).toString());
  }

  private static Thirds uniform(int lanes, double density, double speedKmh) {
    Thirds thirds = unmeasured(lanes);
    Arrays.fill(thirds.density(), density);
    Arrays.fill(thirds.speed(), speedKmh);
    Arrays.fill(thirds.flow(), density * speedKmh);
    return thirds;
  }

  private static Thirds unmeasured(int lanes) {
    double[] none = new double[3 * lanes];
    Arrays.fill(none, Double.NaN);
    return new Thirds(none.clone(), none.clone(), none, none, none);
  }
}
