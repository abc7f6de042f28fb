package org.weft.model.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.control.Measurement;
import org.weft.model.control.RewardTerms;
import org.weft.model.risk.RiskModel;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class RewardTest {
  private static final double[] OPEN = {80, 80, 80, 1};
  private static final double[] ZERO = new double[4];

  @Test
  void thePapersRewardIsEq49OverTheSpeedWeight() {
    Scenario scenario = Scenarios.load("weave", "objective=paper");
    Measurement sample = sample(scenario, 300, 30);
    double risk = RiskModel.of(scenario).total(sample.thirds());

    double reward =
        Reward.of(scenario)
            .step(List.of(sample), OPEN, new double[] {8, 0, 0, 0.1}, new double[] {0, 0, 0, -0.1})
            .sum();

    double expected = -risk + 5 * 60 / 80.0 - 0.2 * 30 * 5 / 3600 - (0.1 * 0.1 + 0.2 * 0.2);
    assertThat(reward).isCloseTo(expected / 5, within(1e-8));
  }

  @Test
  void theNetworksRewardChargesEveryVehicleWhereverItWaits() {
    Scenario scenario = Scenarios.load("weave", "weights.network.risk=0");
    Reward reward = Reward.of(scenario);
    double freeFlowAtPeak = (2.2 * 4550 + 0.32 * 5850 + 0.6 * (5850 - 1638)) / 80;

    assertThat(reward.step(List.of(sample(scenario, 300, 0)), OPEN, ZERO, ZERO).sum())
        .isCloseTo(-300 / freeFlowAtPeak, within(1e-9))
        .isEqualTo(reward.step(List.of(sample(scenario, 300, 70)), OPEN, ZERO, ZERO).sum());
  }

  @ParameterizedTest
  @CsvSource({"network, risk", "paper, risk", "paper, speed", "paper, queue"})
  void anAblationOfTheRewardLeavesTheObjectiveOfTheMpcAlone(String kind, String term) {
    Scenario whole = Scenarios.load("weave", "objective=" + kind);
    Scenario ablated = Scenarios.load("weave", "objective=" + kind, "reward." + term + "=0");
    List<Measurement> samples = List.of(sample(whole, 300, 30));
    ToDoubleFunction<Scenario> mpcCost =
        s -> Objective.of(s).cost(300, 1, c -> 20, c -> 900, e -> 30);
    RewardTerms all = Reward.of(whole).step(samples, OPEN, ZERO, ZERO);
    double part = Map.of("risk", all.risk(), "speed", all.speed(), "queue", all.queue()).get(term);

    assertThat(part).isNotZero();
    assertThat(Reward.of(ablated).step(samples, OPEN, ZERO, ZERO).sum())
        .isCloseTo(all.sum() - part, within(1e-12));
    assertThat(mpcCost.applyAsDouble(ablated)).isEqualTo(mpcCost.applyAsDouble(whole));
  }

  @Test
  void stepsBetweenSuccessiveSignsAreCharged() {
    Scenario scenario = Scenarios.load("expressway", "objective=paper");
    double[] open = {80, 80, 80, 1, 80, 80, 80, 1, 80, 80, 80, 1};
    double[] stepped = open.clone();
    stepped[4] = 60;
    Objective objective = Objective.of(scenario);

    assertThat(objective.roughness(open, open, open)).isZero();
    assertThat(objective.roughness(stepped, stepped, open))
        .isCloseTo(3 * 0.25 * 0.25 / 5, within(1e-12));
  }

  private static Measurement sample(Scenario scenario, double vehicles, double rampQueue) {
    Measurement empty = Measurement.emptyRoad(scenario.corridor(), 0);
    double[] density = new double[scenario.corridor().cellCount()];
    Arrays.fill(density, 20);
    return new Measurement(
        30,
        30,
        density,
        Arrays.stream(density).map(k -> 60).toArray(),
        Arrays.stream(density).map(k -> 60 * k).toArray(),
        new double[] {0, rampQueue},
        empty.arrivals(),
        empty.entryFlow(),
        empty.exitFlow(),
        empty.thirds(),
        vehicles / 120);
  }
}
