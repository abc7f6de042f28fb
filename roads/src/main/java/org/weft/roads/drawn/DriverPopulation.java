package org.weft.roads.drawn;

/** A kind of drivers, as SUMO vType attributes. */
enum DriverPopulation {
  /** Those of the shipped roads: slow to accelerate, and late to change lanes for an exit. */
  CAUTIOUS(3, 0.9, 1.2, "accel = 1.5, lcStrategic = 0.3, lcKeepRight = 0"),
  /** They leave a queue slowly, so the capacity drop is large. */
  SLUGGISH(2, 1.0, 1.3, "accel = 1.1, lcStrategic = 0.5, lcKeepRight = 0"),
  /** Short headways and quick acceleration. */
  BRISK(2, 0.8, 1.0, "accel = 2.1, lcStrategic = 0.2, lcKeepRight = 0"),
  /** They seldom change lanes for speed, so a slow lane empties less. */
  RELUCTANT(2, 0.9, 1.1, "accel = 1.8, lcStrategic = 0.5, lcSpeedGain = 0.3, lcKeepRight = 0"),
  /** They accept short gaps, and change lanes for small gains. */
  ASSERTIVE(2, 1.0, 1.2, "accel = 1.4, lcStrategic = 0.4, lcAssertive = 1.6, lcSpeedGain = 2"),
  /** They keep to the outer lanes, and prepare for an exit early. */
  KEEP_RIGHT(2, 1.0, 1.3, "accel = 1.6, lcStrategic = 1, lcKeepRight = 1"),
  /** Another car-following model: the Intelligent Driver Model. */
  IDM(1.5, 0.9, 1.2, "carFollowModel = IDM, accel = 1.4, lcStrategic = 0.5, lcKeepRight = 0"),
  /** SUMO's default acceleration and lane changing, under which traffic seldom breaks down. */
  STOCK(1.5, 1.0, 1.0, "accel = 2.6");

  private final double weight;
  private final double cavHeadwayS;
  private final double hdvHeadwayS;
  private final String attributes;

  DriverPopulation(double weight, double cavHeadwayS, double hdvHeadwayS, String attributes) {
    this.weight = weight;
    this.cavHeadwayS = cavHeadwayS;
    this.hdvHeadwayS = hdvHeadwayS;
    this.attributes = attributes;
  }

  /** How often it is drawn, against the others. */
  double weight() {
    return weight;
  }

  /** SUMO's tau for automated vehicles. */
  double cavHeadwayS() {
    return cavHeadwayS;
  }

  /** SUMO's tau for human drivers. */
  double hdvHeadwayS() {
    return hdvHeadwayS;
  }

  /** The attributes that both kinds of vehicle share, in HOCON. */
  String attributes() {
    return attributes;
  }
}
