package org.weft.agents;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.agents.network.Action;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.ResidualForm;
import org.weft.model.guard.CommandRange;

final class AgentTest {
  private static final CommandRange RANGE = new CommandRange(40, 120);

  /** The road shows 100 km/h, which may change by 20. An action of 1 stands for 40. */
  @ParameterizedTest
  @CsvSource({
    "REACHABLE, true, 40, 0, 80",
    "REACHABLE, true, 40, 1, 120",
    "REACHABLE, true, 120, -1, 80",
    "REACHABLE, true, 90, 0.25, 100",
    "REACHABLE, false, 40, -0.25, 90",
    "PAPER, true, 40, 1, 80"
  })
  void aResidualIsAddedToItsReference(
      ResidualForm.Reference reference,
      boolean anchors,
      double baseline,
      float action,
      double command) {
    Agent agent =
        new Agent(
            new AgentSpec(0, RANGE, 40, reference, true), (step, inputs) -> new Action(action, 0));
    agent.onBaseline(0, baseline);

    assertThat(agent.onObservation(observation(anchors)).orElseThrow().command())
        .isEqualTo(command);
  }

  @Test
  void theWideSetEndsWithTheChangeThatTheBaselineAsksFor() {
    assertThat(observation(true).inputs(RANGE, 90)).hasSize(48).endsWith(0.625f, 0.75f, -0.5f);
    assertThat(observation(true).inputs(RANGE, 40)).endsWith(0, 0.75f, -1);
  }

  private static Observation observation(boolean anchors) {
    float[] readings = new float[InputSet.WIDE.readings()];
    return new Observation(0, InputSet.WIDE, readings, 100, 20, 0, Double.NaN, anchors);
  }
}
