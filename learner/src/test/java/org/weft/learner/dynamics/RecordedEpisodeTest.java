package org.weft.learner.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.agents.network.WideInput;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

class RecordedEpisodeTest {
  @TempDir Path folder;

  @Test
  void theOutputsOfARecordedStepLeadToItsNextState() {
    RecordedEpisode episode = QueueRoad.episodes(1).get(0);
    for (int step = 0; step + 1 < episode.steps(); step++) {
      Transition transition = Transition.recorded(episode, step);
      BottleneckState next = episode.statesBefore(step + 1).get(0);

      BottleneckState rebuilt = transition.state(0, transition.outputs(0, next));

      assertThat(rebuilt.vehicles().value)
          .isCloseTo(episode.trace.steps().get(step).vehicles(), within(1e-3));
      assertThat(rebuilt.onRamp().value)
          .isCloseTo(80 * next.get(WideInput.RAMP_QUEUE).value, within(1e-3));
      assertThat(rebuilt.get(WideInput.BOTTLENECK_DENSITY).value)
          .isEqualTo(next.get(WideInput.BOTTLENECK_DENSITY).value);
      assertThat(rebuilt.get(WideInput.RAMP_FLOW).value * WideInput.Unit.FLOW.scale)
          .isCloseTo(30.0 * episode.trace.steps().get(step).entered()[1], within(0.01));
    }
  }

  /** The places are those that {@code WideReadingsTest} fixes. */
  @Test
  void readingsHaveTheirPlacesAmongTheWideInputs() {
    assertThat(
            Stream.of(
                WideInput.BOTTLENECK_SPEED,
                WideInput.BOTTLENECK_DENSITY,
                WideInput.LATEST_APPROACH_OUTER_LANE_FLOW,
                WideInput.RAMP_QUEUE,
                WideInput.EXIT_FLOW))
        .map(ModelledInputs.ALL::indexOf)
        .containsExactly(7, 13, 19, 25, 28);
  }

  @Test
  void stretchesCoverTheRoad() throws IOException {
    List<Bottleneck> all =
        Bottleneck.allOf(
            road(
                """
                { id = g, length = 400, lanes = 2, gantry = true }
                { id = w, length = 300, lanes = 3, on-ramp { id = on, metered = true, storage = 50 } }
                { id = between, length = 400, lanes = 2 }
                { id = v, length = 300, lanes = 3, on-ramp { id = on2, metered = true, storage = 50 } }
                { id = end, length = 400, lanes = 2 }
                """));

    assertThat(all)
        .containsExactly(
            new Bottleneck(0, 1, 0, 2, all.get(0).meter(), all.get(0).signs()),
            new Bottleneck(1, 3, 2, 5, all.get(1).meter(), List.of()));
    assertThat(all.stream().flatMap(each -> each.actuators().stream()))
        .containsExactlyInAnyOrder(0, 1, 2, 3);
  }

  @Test
  void namesWhatItCannotDescribe() throws IOException {
    Scenario unserved =
        road(
            """
            { id = a, length = 400, lanes = 2 }
            { id = w, length = 300, lanes = 3, on-ramp { id = on, metered = true, storage = 50 } }
            { id = v, length = 300, lanes = 3, on-ramp { id = on2, storage = 50 } }
            """);
    Scenario twoGantries =
        road(
            """
            { id = g, length = 400, lanes = 2, gantry = true }
            { id = h, length = 400, lanes = 2, gantry = true }
            { id = w, length = 300, lanes = 3, on-ramp { id = on, metered = true, storage = 50 } }
            { id = v, length = 300, lanes = 3, on-ramp { id = on2, metered = true, storage = 50 } }
            """);

    assertThatThrownBy(() -> Bottleneck.allOf(unserved))
        .hasMessageContaining("serves the ramp of v");
    assertThatThrownBy(() -> Bottleneck.allOf(twoGantries))
        .hasMessageContaining("two gantries serve w");
  }

  private Scenario road(String segments) throws IOException {
    Files.writeString(
        folder.resolve("flows.csv"), "time,main,on,on2\n07:00,900,90,90\n07:10,900,90,90\n");
    String text = "demand = flows.csv\ncorridor.segments = [\n" + segments + "]";
    return Scenarios.load(Files.writeString(folder.resolve("road.conf"), text).toString());
  }
}
