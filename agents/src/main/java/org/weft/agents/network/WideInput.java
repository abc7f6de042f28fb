package org.weft.agents.network;

/**
 * The inputs of {@link InputSet#WIDE}. Stored policies and traces depend on their order and units,
 * and users' programs on their names. Traffic is a mean over the control step, or over its last
 * sample where the name says "latest".
 */
public enum WideInput {
  UPSTREAM_FLOW(Unit.LANE_FLOW),
  UPSTREAM_SPEED(Unit.SPEED_LIMIT),
  GANTRY_FLOW(Unit.LANE_FLOW),
  GANTRY_SPEED(Unit.SPEED_LIMIT),
  APPROACH_FLOW(Unit.LANE_FLOW),
  APPROACH_SPEED(Unit.SPEED_LIMIT),
  BOTTLENECK_FLOW(Unit.LANE_FLOW),
  BOTTLENECK_SPEED(Unit.SPEED_LIMIT),
  DOWNSTREAM_FLOW(Unit.LANE_FLOW),
  DOWNSTREAM_SPEED(Unit.SPEED_LIMIT),
  LATEST_UPSTREAM_FLOW(Unit.LANE_FLOW),
  LATEST_GANTRY_FLOW(Unit.LANE_FLOW),
  LATEST_BOTTLENECK_SPEED(Unit.SPEED_LIMIT),
  BOTTLENECK_DENSITY(Unit.DENSITY),
  LATEST_BOTTLENECK_DENSITY(Unit.DENSITY),
  GANTRY_OWN_LANE_FLOW(Unit.LANE_FLOW),
  GANTRY_OWN_LANE_SPEED(Unit.SPEED_LIMIT),
  APPROACH_OWN_LANE_FLOW(Unit.LANE_FLOW),
  APPROACH_OWN_LANE_SPEED(Unit.SPEED_LIMIT),
  LATEST_APPROACH_OUTER_LANE_FLOW(Unit.LANE_FLOW),
  LATEST_APPROACH_OUTER_LANE_SPEED(Unit.SPEED_LIMIT),
  LATEST_BOTTLENECK_OUTER_LANE_FLOW(Unit.LANE_FLOW),
  LATEST_BOTTLENECK_OUTER_LANE_SPEED(Unit.SPEED_LIMIT),
  LATEST_MERGE_LANE_FLOW(Unit.LANE_FLOW),
  LATEST_MERGE_LANE_SPEED(Unit.SPEED_LIMIT),
  RAMP_QUEUE(Unit.RAMP_STORAGE),
  RAMP_ARRIVALS(Unit.FLOW),
  RAMP_FLOW(Unit.FLOW),
  EXIT_FLOW(Unit.FLOW),
  NEXT_BOTTLENECK_SPEED(Unit.SPEED_LIMIT),
  NEXT_RAMP_QUEUE(Unit.RAMP_STORAGE),
  METER_RATE(Unit.RAMP_CAPACITY),
  OUTER_LANE_LIMIT(Unit.SPEED),
  OWN_LANE_LIMIT(Unit.SPEED),
  OUTWARD_LANE_LIMIT(Unit.SPEED),
  INWARD_LANE_LIMIT(Unit.SPEED),
  LANES_FROM_OUTER(Unit.LANES),
  INNERMOST_LANE(Unit.FLAG),
  LANES(Unit.LANES),
  ROAD_LIMIT(Unit.SPEED),
  BOTTLENECK_LENGTH(Unit.LENGTH),
  GANTRY_DISTANCE(Unit.LENGTH),
  HAS_EXIT(Unit.FLAG),
  RAMP_STORAGE(Unit.VEHICLES),
  HAS_GANTRY(Unit.FLAG),
  BASELINE(Unit.COMMAND_RANGE),
  PREVIOUS_COMMAND(Unit.COMMAND_RANGE),
  BASELINE_CHANGE(Unit.LARGEST_CHANGE);

  private final Unit unit;

  /** What an input of 1 stands for. Those with a scale of 1 are shares of something on the road. */
  public enum Unit {
    LANE_FLOW("2000 veh/h/lane", 2000),
    FLOW("2000 veh/h", 2000),
    DENSITY("50 veh/km/lane", 50),
    SPEED("100 km/h", 100),
    LANES("4 lanes", 4),
    LENGTH("400 m", 400),
    VEHICLES("100 vehicles", 100),
    SPEED_LIMIT("speed limit", 1),
    RAMP_STORAGE("ramp storage", 1),
    RAMP_CAPACITY("ramp capacity", 1),
    COMMAND_RANGE("command range", 1),
    LARGEST_CHANGE("largest change in a step", 1),
    FLAG("true", 1);

    public final String text;
    public final double scale;

    Unit(String text, double scale) {
      this.text = text;
      this.scale = scale;
    }
  }

  WideInput(Unit unit) {
    this.unit = unit;
  }

  /** What a value of 1 stands for. */
  public Unit unit() {
    return unit;
  }

  /** Its place among an agent's inputs. */
  @SuppressWarnings("EnumOrdinal") // This enum defines that order.
  public int index() {
    return ordinal();
  }
}
