package org.weft.roads.drawn;

import java.util.List;
import org.weft.roads.drawn.DrawnBottleneck.Kind;

/**
 * A road's geometry.
 *
 * @param speedLimitKmh the mainline's limit
 * @param entryM the length before the first gantry
 * @param bottlenecks upstream first
 * @param isMph whether its signs show miles per hour
 */
record RoadLayout(int speedLimitKmh, int entryM, List<DrawnBottleneck> bottlenecks, boolean isMph) {
  private static final double CLOSE_WEAVES = 0.12;
  private static final double LANE_DROP = 0.12;
  private static final double SECOND_BOTTLENECK = 0.35;
  private static final double WEAVE = 0.75;

  static RoadLayout draw(Draws draws, RoadRange range) {
    if (range == RoadRange.CORRIDORS) {
      return CorridorLayouts.draw(draws);
    }
    int speedLimitKmh = range.speedLimitKmh(draws);
    int entryM = draws.stepped(700, 1400, 100);
    int lanes = range.throughLanes(draws);
    return new RoadLayout(
        speedLimitKmh,
        entryM,
        draws.chance(CLOSE_WEAVES) ? closeWeaves(draws, lanes) : separate(draws, lanes),
        false);
  }

  /** The lanes at the road's start. */
  int entryLanes() {
    return bottlenecks.get(0).upstreamLanes();
  }

  int lengthM() {
    return entryM + bottlenecks.stream().mapToInt(DrawnBottleneck::totalLengthM).sum();
  }

  double freeFlowMin() {
    return 60 * lengthM() / 1000.0 / speedLimitKmh;
  }

  /** Two weaves under one gantry. */
  private static List<DrawnBottleneck> closeWeaves(Draws draws, int lanes) {
    return List.of(
        DrawnBottleneck.draw(draws, Kind.WEAVE, lanes, true, draws.stepped(200, 500, 50)),
        DrawnBottleneck.draw(draws, Kind.WEAVE, lanes, false, 500));
  }

  private static List<DrawnBottleneck> separate(Draws draws, int lanes) {
    Kind first = draws.chance(LANE_DROP) ? Kind.LANE_DROP : weaveOrMerge(draws);
    if (!draws.chance(SECOND_BOTTLENECK)) {
      return List.of(DrawnBottleneck.draw(draws, first, lanes, true, 500));
    }
    return List.of(
        DrawnBottleneck.draw(draws, first, lanes, true, draws.stepped(300, 800, 100)),
        DrawnBottleneck.draw(draws, weaveOrMerge(draws), lanes, true, 500));
  }

  private static Kind weaveOrMerge(Draws draws) {
    return draws.chance(WEAVE) ? Kind.WEAVE : Kind.MERGE;
  }
}
