package org.weft.coordinator.mpc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.weft.coordinator.classic.DetectorReader;
import org.weft.coordinator.classic.TrafficReadings;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.Situation;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.traffic.ModelKind;

class PlanRuleTest {
  private static final Scenario WEAVE =
      Scenarios.load("weave", "alinea.set-point=30", "feedback.set-point=20");
  private static final String OF_PLAN = "its plan gains, with ws1 at 0.0 veh/km/lane";

  private final double[] open = Limits.of(WEAVE).open();
  private final PlanRule rule =
      new PlanRule(WEAVE, MpcSettings.of(WEAVE, ModelKind.LMETANET, true));

  @Test
  void aReasonNamesThePlanOnlyWhereThePlanDecides() {
    double[] move = {60, 80, 80, 0.4};
    WindowChoice plan = new WindowChoice(WindowChoice.Kind.PLAN, move, "its plan gains");
    TrafficReadings empty = withQueue(0);
    TrafficReadings full = withQueue(200);

    assertThat(rule.commands(move, empty, open)).containsExactly(move);
    assertThat(rule.reason(0, plan, 60, empty, open)).isEqualTo(OF_PLAN);
    assertThat(rule.reason(1, plan, 80, empty, open))
        .startsWith("its plan leaves this device to feedback");
    assertThat(rule.reason(3, plan, 0.4, empty, open)).isEqualTo(OF_PLAN);
    assertThat(rule.commands(move, full, open)[3]).isEqualTo(1);
    assertThat(rule.reason(3, plan, 0.4, full, open))
        .startsWith("the ramp's queue of 200 vehicles");
  }

  private TrafficReadings withQueue(double vehicles) {
    Measurement road = Measurement.emptyRoad(WEAVE.corridor(), 0);
    Measurement sample =
        new Measurement(
            0,
            0,
            road.density(),
            road.speed(),
            road.flow(),
            new double[] {0, vehicles},
            road.arrivals(),
            road.entryFlow(),
            road.exitFlow(),
            road.thirds(),
            0);
    return new DetectorReader(WEAVE).read(new Situation(0, List.of(sample), open));
  }
}
