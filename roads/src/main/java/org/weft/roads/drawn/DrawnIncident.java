package org.weft.roads.drawn;

/**
 * One blocked lane, on the segment after a bottleneck.
 *
 * @param bottleneck its index
 * @param startMin minutes from the road's start
 * @param durationMin how long it lasts
 * @param lane the lane, 1 being outermost
 */
record DrawnIncident(int bottleneck, int startMin, int durationMin, int lane) {
  static DrawnIncident draw(Draws draws, RoadLayout layout, RoadRange range) {
    int last = layout.bottlenecks().size() - 1;
    int bottleneck = range == RoadRange.CORRIDORS ? draws.stepped(0, last, 1) : last;
    int lanes = layout.bottlenecks().get(bottleneck).throughLanes();
    return new DrawnIncident(
        bottleneck,
        draws.stepped(10, 40, 1),
        draws.stepped(3, 8, 1),
        draws.chance(0.6) ? 1 : lanes);
  }
}
