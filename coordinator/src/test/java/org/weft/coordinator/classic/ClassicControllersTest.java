package org.weft.coordinator.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.weft.model.control.Controller;
import org.weft.model.control.ControllerProvider;
import org.weft.model.control.Measurement;
import org.weft.model.control.Situation;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class ClassicControllersTest {
  private static final Scenario WEAVE =
      Scenarios.load(
          "weave",
          "alinea={set-point=25, gain=60, headroom=100, queue-share=0.75, queue-reserve=2}",
          "feedback={set-point=20, gain=2, lanes=outer}");

  @Test
  void theServiceLoaderFindsEveryController() {
    assertThat(ServiceLoader.load(ControllerProvider.class))
        .extracting(ControllerProvider::name)
        .contains("none", "random", "alinea", "feedback", "mpc-ss", "mpc-ls", "mpc-ll");
  }

  @Test
  void alineaOpensInProportionToTheRoomBelowItsSetPoint() {
    assertThat(new Alinea().create(WEAVE, 1).decide(situation(22, 0, 0.5)))
        .containsExactly(new double[] {80, 80, 80, 0.5 + 60 * 3 / 1800.0}, within(1e-12));
  }

  @Test
  void aboveItsSetPointAlineaStartsFromTheFlowInUse() {
    assertThat(new Alinea().create(WEAVE, 1).decide(situation(30, 0, 1))[3])
        .isCloseTo((900 + 100 - 60 * 5) / 1800.0, within(1e-12));
  }

  @Test
  void aLongQueueOverridesAlinea() {
    // Forty vehicles arrive in a step, and whatever exceeds the target leaves within one.
    double target = 0.75 * 80 - 2 * Math.sqrt(40);
    assertThat(new Alinea().create(WEAVE, 1).decide(situation(60, 65, 0.3))[3])
        .isCloseTo((1200 + (65 - target) * 30) / 1800.0, within(1e-12));
  }

  @Test
  void feedbackLowersOnlyItsOwnLanesWhileTheBottleneckIsDense() {
    Controller feedback = new Feedback().create(WEAVE, 1);

    assertThat(feedback.decide(situation(26, 0, 1))).startsWith(68, 80, 80);
    assertThat(feedback.decide(situation(10, 0, 1))).containsExactly(80, 80, 80, 1);
  }

  @Test
  void onlyMetersThatWorkBesideSignsTakeTheSetPointForThat() {
    Scenario scenario =
        Scenarios.load("weave", "alinea={set-point=25, set-point-with-signs=28, gain=60}");
    Situation light = situation(22, 0, 0.5);

    assertThat(new Alinea().create(scenario, 1).decide(light)[3]).isCloseTo(0.6, within(1e-12));
    assertThat(new Feedback().create(scenario, 1).decide(light)[3]).isCloseTo(0.7, within(1e-12));
    assertThat(new Feedback().create(WEAVE, 1).decide(light)[3]).isCloseTo(0.6, within(1e-12));
  }

  @Test
  void randomCommandsFollowTheSeedAndStayInRange() {
    double[] commands = new RandomControl().create(WEAVE, 1).decide(situation(10, 0, 1));

    assertThat(new RandomControl().create(WEAVE, 1).decide(situation(50, 0, 1)))
        .isEqualTo(commands);
    assertThat(new RandomControl().create(WEAVE, 2).decide(situation(10, 0, 1)))
        .isNotEqualTo(commands);
    assertThat(Arrays.stream(commands, 0, 3)).allMatch(limit -> limit >= 40 && limit < 80);
    assertThat(commands[3]).isBetween(0.1, 1.0);
  }

  /** 1,200 veh/h arrive at the ramp, and 900 pass its meter. */
  private static Situation situation(double density, double queue, double rate) {
    Measurement empty = Measurement.emptyRoad(WEAVE.corridor(), 0);
    Measurement sample =
        new Measurement(
            120,
            30,
            Arrays.stream(empty.density()).map(none -> density).toArray(),
            empty.speed(),
            empty.flow(),
            new double[] {0, queue},
            new double[] {4000, 1200},
            new double[] {4000, 900},
            empty.exitFlow(),
            empty.thirds(),
            0);
    return new Situation(120, List.of(sample), new double[] {80, 80, 80, rate});
  }
}
