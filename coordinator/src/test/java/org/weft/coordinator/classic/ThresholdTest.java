package org.weft.coordinator.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.weft.model.control.Controller;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class ThresholdTest {
  private static final String BY_FLOW = "threshold.rules=[{limit=40, flow-above=1100}]";

  @Test
  void withoutHysteresisTheOuterLaneIsSlowExactlyWhileTheFlowIsHigh() {
    Scenario scenario = weave(BY_FLOW);

    assertThat(outerLimits(scenario, 1100, 1101, 1099)).containsExactly(80.0, 40.0, 80.0);
    assertThat(decide(scenario, new DetectorSamples(scenario).segment("s3", 20, 1500)))
        .containsExactly(40, 80, 80, 1);
  }

  @Test
  void aRuleStaysOnWithinItsHysteresisButDoesNotComeOnThere() {
    assertThat(outerLimits(weave(BY_FLOW, "threshold.hysteresis=0.1"), 1000, 1200, 1000, 980, 1000))
        .containsExactly(80.0, 40.0, 40.0, 80.0, 80.0);
  }

  @Test
  void aRuleGoesOffOnlyAfterItsConditionsHaveFailedLongEnough() {
    Scenario scenario = weave(BY_FLOW, "threshold.release-after=5m");

    assertThat(outerLimits(scenario, 1200, 500, 1200, 500, 500, 500))
        .containsExactly(40.0, 40.0, 40.0, 40.0, 40.0, 80.0);
  }

  @Test
  void theLowestLimitWinsAmongTheRulesWhoseConditionsAllHold() {
    Scenario scenario =
        weave(
            "threshold.rules=[{limit=50, bottleneck-flow-above=1500, speed-below=0.75},"
                + " {limit=70, bottleneck-flow-above=1500}]",
            "threshold.lanes=all");
    DetectorSamples road = new DetectorSamples(scenario);

    // 1,200 veh/h on four lanes are 1,600 for each of the three through lanes.
    assertThat(decide(scenario, road.segment("ws1", 16, 1200))).startsWith(70, 70, 70);
    assertThat(decide(scenario, road.segment("ws1", 24, 1200))).startsWith(50, 50, 50);
    assertThat(decide(scenario, road.segment("ws1", 24, 1100))).startsWith(80, 80, 80);
  }

  @Test
  void theReasonGivesTheThresholdThatWasTested() {
    Scenario scenario = weave(BY_FLOW, "threshold.hysteresis=0.1", "threshold.release-after=4m");
    Controller rules = new Threshold().create(scenario, 1);
    List<String> reasons = new ArrayList<>();
    for (double flow : new double[] {1200, 1000, 900, 900}) {
      rules.decide(new DetectorSamples(scenario).segment("s3", 20, flow).uncontrolled());
      reasons.add(rules.reason(0));
    }

    assertThat(reasons)
        .containsExactly(
            "rule 1 is on, as 1200 veh/h/lane pass the gantry (over 1100)",
            "rule 1 is on, as 1000 veh/h/lane pass the gantry (over 990)",
            "rule 1 no longer holds, but stays on for 2 min",
            "no rule is on; 900 veh/h/lane pass the gantry, ws1 carries 0 veh/h/lane, and ws1 runs at 100% of its limit");
  }

  @Test
  void aStandingQueueIsSlowAndAnEmptyRoadIsNot() {
    Scenario scenario = weave("threshold.rules=[{limit=40, speed-below=0.5}]");

    assertThat(decide(scenario, new DetectorSamples(scenario).segment("ws1", 120, 0))[0])
        .isEqualTo(40);
    assertThat(decide(scenario, new DetectorSamples(scenario))[0]).isEqualTo(80);
  }

  @Test
  void eachGantryFollowsItsOwnDetectors() {
    Scenario scenario = Scenarios.load("expressway", BY_FLOW, "threshold.lanes=outer");

    assertThat(decide(scenario, new DetectorSamples(scenario).segment("s19", 20, 1500)))
        .containsExactly(80, 80, 80, 1, 40, 80, 80, 1, 80, 80, 80, 1);
  }

  @Test
  void aMisspeltConditionIsRefused() {
    Scenario scenario = weave("threshold.rules=[{limit=40, flow-abov=1100}]");

    assertThatThrownBy(() -> new Threshold().create(scenario, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("flow-abov is not a setting", "flow-above");
  }

  private static Scenario weave(String... settings) {
    String plain = "threshold={lanes=outer, hysteresis=0, release-after=120s}";
    return Scenarios.load(
        "weave", Stream.concat(Stream.of(plain), Stream.of(settings)).toArray(String[]::new));
  }

  private static double[] decide(Scenario scenario, DetectorSamples road) {
    return new Threshold().create(scenario, 1).decide(road.uncontrolled());
  }

  private static List<Double> outerLimits(Scenario scenario, double... gantryFlows) {
    Controller threshold = new Threshold().create(scenario, 1);
    return Arrays.stream(gantryFlows)
        .mapToObj(flow -> new DetectorSamples(scenario).segment("s3", flow / 80, flow))
        .map(road -> threshold.decide(road.uncontrolled())[0])
        .toList();
  }
}
