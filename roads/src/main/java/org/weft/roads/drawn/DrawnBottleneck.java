package org.weft.roads.drawn;

/**
 * A bottleneck, with the road from its gantry to its downstream segment. Flows are in mainline
 * lanes: 1 is the flow of one lane at the road's start.
 *
 * @param kind what narrows the road
 * @param throughLanes the lanes that continue after it
 * @param gantryM the length that its gantry covers, or 0 without one
 * @param approachM the length from the gantry's end, or 0 without a gantry
 * @param lengthM the length of its extra lane
 * @param downstreamM the length after it
 * @param onFlow its on-ramp's flow
 * @param offFlow its off-ramp's flow
 * @param storage the vehicles that its on-ramp holds
 * @param isMetered whether its on-ramp has a meter
 * @param earlyGantryM the length that a second gantry covers before the first, or 0
 * @param exitFlow the flow of an off-ramp at the end of its downstream segment, or 0
 */
record DrawnBottleneck(
    Kind kind,
    int throughLanes,
    int gantryM,
    int approachM,
    int lengthM,
    int downstreamM,
    double onFlow,
    double offFlow,
    int storage,
    boolean isMetered,
    int earlyGantryM,
    double exitFlow) {

  enum Kind {
    WEAVE,
    MERGE,
    LANE_DROP
  }

  static DrawnBottleneck draw(
      Draws draws, Kind kind, int throughLanes, boolean hasGantry, int downstreamM) {
    double onFlow = kind == Kind.LANE_DROP ? 0 : draws.between(0.45, 0.95);
    return new DrawnBottleneck(
        kind,
        throughLanes,
        hasGantry ? draws.stepped(350, 650, 50) : 0,
        hasGantry ? draws.stepped(150, 450, 50) : 0,
        kind == Kind.WEAVE ? draws.stepped(200, 500, 10) : draws.stepped(160, 300, 10),
        downstreamM,
        onFlow,
        kind == Kind.WEAVE ? onFlow * draws.between(0.65, 1.3) : 0,
        draws.stepped(40, 120, 10),
        kind != Kind.LANE_DROP,
        0,
        0);
  }

  boolean hasGantry() {
    return gantryM > 0;
  }

  /** The lanes that lead to it. */
  int upstreamLanes() {
    return kind == Kind.LANE_DROP ? throughLanes + 1 : throughLanes;
  }

  int totalLengthM() {
    return earlyGantryM + gantryM + approachM + lengthM + downstreamM;
  }
}
