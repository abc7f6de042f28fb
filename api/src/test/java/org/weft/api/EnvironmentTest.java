package org.weft.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.model.control.Measurement;
import org.weft.model.control.RewardTerms;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class EnvironmentTest {
  private static final EnvironmentOptions MODEL = EnvironmentOptions.on(Simulator.LMETANET);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"none", "feedback", "mpc-ll", "mpc-stmappo"})
  void zeroResidualsGiveTheBaselinesRun(String baseline) {
    Scenario weave = ScenarioBuilder.load("weave", "mpc.evaluations=64");
    Path plan = Scenarios.shippedFolder().resolve("faults/bad-hardware.conf");
    RunResult expected =
        Experiment.on(weave)
            .simulator(Simulator.LMETANET)
            .seed(4)
            .faults(plan)
            .run(baseline, folder.resolve("run"));

    try (Environment road =
        Environment.open(weave, MODEL.withBaseline(baseline).withFaults(plan))) {
      road.record(folder.resolve("evaluated"), "zero", note -> {});
      double reward = 0;
      Step step = road.reset(4);
      while (!step.done()) {
        step = road.step(0, 0, 0, 0);
        reward += step.reward();
      }
      assertThat(road.report().report()).exists();
      assertThat(reward).isEqualTo(expected.reward());
      assertThat(step.result().orElseThrow().totalTimeSpentVehH())
          .isEqualTo(expected.totalTimeSpentVehH());
    }
    assertThat(folder.resolve("evaluated/zero/seed-4/commands.csv"))
        .hasSameBinaryContentAs(folder.resolve("run/commands.csv"));
  }

  @Test
  void aResidualIsScaledAndAWholeCommandSpansItsRange() {
    try (Environment hybrid = Environment.open("weave", MODEL.withBaseline("none"));
        Environment alone = Environment.open("weave", MODEL, "limits.lane-step=40")) {
      hybrid.reset(1);
      alone.reset(1);
      assertThat(hybrid.step(-0.5, -0.25, 1, -0.25).commands())
          .containsExactly(new double[] {60, 70, 80, 0.85}, within(1e-6));
      // The guard lets a sign fall by 20 km/h in a step, and a rate by 0.3.
      assertThat(alone.step(-1, 0.5, 1, -1).commands())
          .containsExactly(new double[] {60, 70, 80, 0.7}, within(1e-6));
      assertThat(alone.step(-1, 0.5, 1, 0).commands())
          .containsExactly(new double[] {40, 70, 80, 0.55}, within(1e-6));
    }
  }

  @Test
  void anObservationIsWhatItsFieldsSay() {
    try (Environment road = Environment.open("weave", MODEL)) {
      road.reset(1);
      road.step(1, 1, 1, 1);
      Step step = road.step(1, 1, 1, 1);
      Corridor corridor = road.road().corridor();
      Measurement readings = step.readings();
      assertThat(road.agents()).containsExactly("s3.1", "s3.2", "s3.3", "ws1-on");
      assertThat(valueOf(road, step, 1, "gantry_density", "100 veh/km/lane"))
          .isPositive()
          .isCloseTo(readings.density()[corridor.cell(2, 1)] / 100, within(1e-6));
      assertThat(valueOf(road, step, 0, "approach_speed", "speed limit"))
          .isCloseTo(readings.speed()[corridor.cell(3, 0)] / 80, within(1e-6));
      assertThat(valueOf(road, step, 3, "merge_lane_flow", "2000 veh/h/lane"))
          .isCloseTo(readings.flow()[corridor.cell(4, 0)] / 2000, within(1e-6));
    }
  }

  @Test
  void anActionIsAddedToThePolicysCommandThatItsObservationShows() {
    try (Environment road =
        Environment.open("weave", MODEL.withBaseline("mpc-stmappo"), "learner.residual.rate=0.1")) {
      Step start = road.reset(1);
      double policysRate = 0.1 + 0.9 * valueOf(road, start, 3, "baseline", "command range");

      assertThat(road.step(0, 0, 0, 0).commands()[3]).isCloseTo(policysRate, within(1e-6));
      road.reset(1);
      assertThat(road.step(0, 0, 0, -0.5).commands()[3])
          .isCloseTo(Math.max(0.7, policysRate - 0.05), within(1e-6));
    }
  }

  @Test
  void theRewardsTermsFollowFromTheTrueCellsAndQueues() {
    String[] settings = {"objective=paper", "control.sample=120s", "run.demand=1.5"};
    try (Environment road = Environment.open("weave", MODEL, settings)) {
      Step step = road.reset(1);
      for (int i = 0; i < 15; i++) {
        step = road.step(1, 1, 1, -1);
      }
      // Eq. 38 over the segments from the gantry to the weave.
      Corridor corridor = road.road().corridor();
      int from = corridor.cell(2, 0);
      int to = corridor.cell(5, 0);
      double flow = Arrays.stream(step.cells().flow(), from, to).sum();
      double density = Arrays.stream(step.cells().density(), from, to).sum();

      RewardTerms terms = step.rewardTerms();
      assertThat(terms.speed()).isCloseTo(flow / (80 * density), within(1e-6));
      assertThat(terms.queue())
          .isNegative()
          .isCloseTo(-0.2 * step.queues()[1] / 3600, within(1e-9));
      assertThat(terms.sum()).isEqualTo(step.reward());
      assertThat(step.cells().density()).isNotEqualTo(step.readings().density());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"paper", "wide"})
  void observationsStayWithinTheirFieldsBoundsInAJam(String inputs) {
    SplittableRandom random = new SplittableRandom(1);
    try (Environment road =
        Environment.open(
            "weave",
            MODEL.withBaseline("feedback"),
            "learner.inputs=" + inputs,
            "run.demand=1.3")) {
      for (Step step = road.reset(1); !step.done(); ) {
        step = road.step(random.doubles(4, -1, 1).toArray());
        for (int a = 0; a < 4; a++) {
          List<ObservationField> fields = road.fieldsOf(road.road().corridor().actuators().get(a));
          for (int i = 0; i < fields.size(); i++) {
            ObservationField field = fields.get(i);
            assertThat(step.observations().get(a)[i])
                .as("%s", field)
                .isBetween(field.low(), field.high());
          }
        }
      }
    }
  }

  @Test
  void refusesActionsThatAreWrongOrOutOfTurn() {
    try (Environment road = Environment.open("weave", MODEL, "run.to=07:02")) {
      assertThatThrownBy(() -> road.step(0, 0, 0, 0)).hasMessageContaining("Reset");
      road.reset(1);
      assertThatThrownBy(() -> road.step(0, 0)).hasMessageContaining("one for each of [s3.1");
      assertThatThrownBy(() -> road.step(0, Double.NaN, 0, 0)).hasMessageContaining("s3.2");
      assertThat(road.step(0, 0, 0, 0).done()).isTrue();
      assertThatThrownBy(() -> road.step(0, 0, 0, 0)).hasMessageContaining("Reset");
    }
  }

  private static double valueOf(Environment road, Step step, int agent, String name, String unit) {
    Actuator actuator = road.road().corridor().actuators().get(agent);
    List<ObservationField> fields = Environment.observationFields(actuator);
    assertThat(step.observations().get(agent)).hasSize(fields.size());
    return step.observations().get(agent)[fields.indexOf(new ObservationField(name, unit))];
  }
}
