package org.weft.agents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weft.agents.network.InputSet;
import org.weft.agents.network.WideInput;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** Stored policies depend on each reading's place and scale. */
final class WideReadingsTest {
  private static final Corridor WEAVE = Scenarios.load("weave").corridor();

  @Test
  void aMiddleSignSeesItsBottleneckItsNeighboursAndItsPlace() {
    // Cell c carries 100 c veh/h: at 40 km/h over the step, and at 20 km/h in its last sample.
    float[] seen =
        new WideReadings(WEAVE, WEAVE.actuators().get(1))
            .of(sample(40), sample(20), new double[] {40, 60, 80, 0.5});

    double[] expected = {
      0.2,
      0.5,
      0.35,
      0.5,
      0.5,
      0.5,
      0.9,
      0.5,
      0.85,
      0.5, // Five segments' flows and speeds
      0.2,
      0.35,
      0.25,
      0.675,
      1.35, // The last sample, and the weave's density
      0.35,
      0.5,
      0.5,
      0.5,
      0.45,
      0.25,
      0.65,
      0.25,
      0.6,
      0.25, // Single lanes
      0.25,
      0.5,
      0.4,
      0.3,
      1,
      0, // The ramps, and no next bottleneck
      0.5,
      0.4,
      0.6,
      0.4,
      0.8, // Commands
      0.25,
      0,
      0.75,
      0.8,
      0.8,
      0.75,
      1,
      0.8,
      1 // Layout
    };
    assertThat(IntStream.range(0, seen.length).mapToDouble(i -> seen[i]).toArray())
        .containsExactly(expected, within(1e-6));
  }

  @Test
  void theInputsKeepTheirOrderAndNames() {
    String names =
        """
        upstream_flow upstream_speed gantry_flow gantry_speed approach_flow approach_speed
        bottleneck_flow bottleneck_speed downstream_flow downstream_speed latest_upstream_flow
        latest_gantry_flow latest_bottleneck_speed bottleneck_density latest_bottleneck_density
        gantry_own_lane_flow gantry_own_lane_speed approach_own_lane_flow approach_own_lane_speed
        latest_approach_outer_lane_flow latest_approach_outer_lane_speed
        latest_bottleneck_outer_lane_flow latest_bottleneck_outer_lane_speed
        latest_merge_lane_flow latest_merge_lane_speed ramp_queue ramp_arrivals ramp_flow exit_flow
        next_bottleneck_speed next_ramp_queue meter_rate outer_lane_limit own_lane_limit
        outward_lane_limit inward_lane_limit lanes_from_outer innermost_lane lanes road_limit
        bottleneck_length gantry_distance has_exit ramp_storage has_gantry
        baseline previous_command baseline_change
        """;

    assertThat(List.of(WideInput.values()))
        .map(input -> input.name().toLowerCase(Locale.ROOT))
        .hasSize(InputSet.WIDE.size())
        .containsExactly(names.split("\\s+"));
  }

  @Test
  void anEmptyRoadGivesEveryAgentFiniteReadings() {
    Scenario scenario = Scenarios.load("expressway");
    Measurement empty = Measurement.emptyRoad(scenario.corridor(), 0);
    for (Actuator actuator : scenario.corridor().actuators()) {
      float[] seen =
          new WideReadings(scenario.corridor(), actuator)
              .of(empty, empty, Limits.of(scenario).open());
      assertThat(IntStream.range(0, seen.length)).allMatch(i -> seen[i] >= 0 && seen[i] <= 1.5);
    }
  }

  private static Measurement sample(double speedKmh) {
    double[] flow = IntStream.range(0, WEAVE.cellCount()).mapToDouble(c -> 100 * c).toArray();
    return new Measurement(
        0,
        30,
        Arrays.stream(flow).map(vehH -> vehH / speedKmh).toArray(),
        Arrays.stream(flow).map(vehH -> speedKmh).toArray(),
        flow,
        new double[] {0, 20},
        new double[] {0, 1000},
        new double[] {0, 800},
        new double[] {600},
        List.of(),
        0);
  }
}
