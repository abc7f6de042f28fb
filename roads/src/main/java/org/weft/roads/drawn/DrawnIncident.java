package org.weft.roads.drawn;

/**
 * One blocked lane, on the segment after the last bottleneck.
 *
 * @param startMin minutes from the road's start
 * @param durationMin how long it lasts
 * @param lane the lane, 1 being outermost
 */
record DrawnIncident(int startMin, int durationMin, int lane) {
  static DrawnIncident draw(Draws draws, RoadLayout layout) {
    int lanes = layout.bottlenecks().get(layout.bottlenecks().size() - 1).throughLanes();
    return new DrawnIncident(
        draws.stepped(10, 40, 1), draws.stepped(3, 8, 1), draws.chance(0.6) ? 1 : lanes);
  }
}
