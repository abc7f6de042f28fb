package org.weft.api;

import java.util.ArrayList;
import java.util.List;

/** The meaning of each number that an agent observes under {@code learner.inputs = wide}. */
final class WideFields {
  private static final String LANE_FLOW = "2000 veh/h/lane";
  private static final String LIMIT = "speed limit";
  private static final String SIGN = "100 km/h";
  private static final String TRUE = "true";

  /** In the order of {@code WideReadings}. "Latest" is the last sample of the control step. */
  static final List<ObservationField> ALL = new WideFields().list();

  private final List<ObservationField> fields = new ArrayList<>();

  private List<ObservationField> list() {
    traffic("upstream", "gantry", "approach", "bottleneck", "downstream");
    add(LANE_FLOW, "latest_upstream_flow", "latest_gantry_flow");
    add(LIMIT, "latest_bottleneck_speed");
    add("50 veh/km/lane", "bottleneck_density", "latest_bottleneck_density");
    traffic("gantry_own_lane", "approach_own_lane", "latest_approach_outer_lane");
    traffic("latest_bottleneck_outer_lane", "latest_merge_lane");
    add("ramp storage", "ramp_queue");
    add("2000 veh/h", "ramp_arrivals", "ramp_flow", "exit_flow");
    add(LIMIT, "next_bottleneck_speed");
    add("ramp storage", "next_ramp_queue");
    add("ramp capacity", "meter_rate");
    add(SIGN, "outer_lane_limit", "own_lane_limit", "outward_lane_limit", "inward_lane_limit");
    add("4 lanes", "lanes_from_outer");
    add(TRUE, "innermost_lane");
    add("4 lanes", "lanes");
    add(SIGN, "road_limit");
    add("400 m", "bottleneck_length", "gantry_distance");
    add(TRUE, "has_exit");
    add("100 vehicles", "ramp_storage");
    add(TRUE, "has_gantry");
    add("command range", "baseline", "previous_command");
    add("largest change in a step", "baseline_change");
    return List.copyOf(fields);
  }

  private void traffic(String... places) {
    for (String place : places) {
      add(LANE_FLOW, place + "_flow");
      add(LIMIT, place + "_speed");
    }
  }

  private void add(String unit, String... names) {
    for (String name : names) {
      fields.add(new ObservationField(name, unit));
    }
  }
}
