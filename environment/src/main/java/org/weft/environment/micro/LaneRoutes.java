package org.weft.environment.micro;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds each lane's {@link LaneRoute} to each destination, as far as drivers look ahead. */
final class LaneRoutes {
  private static final double HORIZON_M = 3000;
  private static final int FEWEST_STRETCHES_SEEN = 5;
  private static final int MOST_STRETCHES_SEEN = 9;

  private final MicroRoad road;
  private final boolean exits;
  private final int finalStretch;

  private LaneRoutes(MicroRoad road, int destination) {
    this.road = road;
    exits = destination < road.corridor.exitCount();
    finalStretch = exits ? road.exits.get(destination).get(0).stretch : road.plan.lastStretch();
  }

  static void plan(MicroRoad road) {
    int destinations = road.corridor.exitCount() + 1;
    road.sections.forEach(section -> section.routes = new LaneRoute[destinations]);
    for (int destination = 0; destination < destinations; destination++) {
      LaneRoutes routes = new LaneRoutes(road, destination);
      for (int m = 0; m <= routes.finalStretch; m++) {
        LaneRoute[] row = routes.ofStretch(m, routes.horizon(m));
        for (int lane = 0; lane < row.length; lane++) {
          road.mainline[m][lane].routes[destination] = row[lane];
        }
      }
      for (int i = road.sections.size() - 1; i >= 0; i--) {
        LaneSection section = road.sections.get(i);
        if (section.stretch <= routes.finalStretch && section.routes[destination] == null) {
          section.routes[destination] = ofRamp(section, destination);
        }
      }
    }
  }

  private static LaneRoute ofRamp(LaneSection section, int destination) {
    if (section.next == null) {
      LaneSection beside = section.inner;
      return beside == null
          ? new LaneRoute(section.endM, section, 0, section, LaneRoute.End.LEAVE_ROAD)
          : new LaneRoute(section.endM, section, 1, beside, LaneRoute.End.STOP);
    }
    LaneRoute ahead = section.next.routes[destination];
    return new LaneRoute(ahead.reachM(), ahead.last(), 0, section, LaneRoute.End.CONTINUE);
  }

  private int horizon(int m) {
    int last = m;
    while (last < finalStretch
        && last - m + 1 < MOST_STRETCHES_SEEN
        && (last - m + 1 < FEWEST_STRETCHES_SEEN
            || road.mainline[last][0].endM - road.mainline[m][0].startM < HORIZON_M)) {
      last++;
    }
    return last;
  }

  /** The best lanes reach furthest, and of those, leave the fewest changes for later. */
  private LaneRoute[] ofStretch(int m, int horizon) {
    LaneSection[] row = road.mainline[m];
    LaneRoute[] ahead = m < horizon ? ofStretch(m + 1, horizon) : new LaneRoute[0];
    boolean passable = isPassable(row);
    List<LaneRoute> straight =
        Arrays.stream(row).map(section -> straightOn(section, ahead, passable)).toList();
    Comparator<LaneRoute> byWorth =
        Comparator.comparingDouble(LaneRoute::reachM)
            .thenComparingInt(route -> -Math.abs(route.changes()));
    LaneRoute best = Collections.max(straight, byWorth);
    LaneRoute[] routes = new LaneRoute[row.length];
    for (int lane = 0; lane < row.length; lane++) {
      int from = lane;
      int nearest =
          IntStream.range(0, row.length)
              .filter(other -> byWorth.compare(straight.get(other), best) == 0)
              .boxed()
              .min(Comparator.comparingInt(other -> Math.abs(other - from)))
              .orElseThrow();
      LaneRoute own = straight.get(lane);
      routes[lane] =
          new LaneRoute(own.reachM(), own.last(), nearest - lane, row[nearest], own.end());
    }
    return routes;
  }

  /** A lane without a change in this stretch. Its changes are those of the next. */
  private LaneRoute straightOn(LaneSection section, LaneRoute[] ahead, boolean passable) {
    LaneRoute.End end = endOf(section);
    if (section.closed && passable) {
      return new LaneRoute(section.startM, section, 0, section, end);
    }
    if (end == LaneRoute.End.CONTINUE && ahead.length > 0) {
      LaneRoute next = ahead[Objects.requireNonNull(section.next).index];
      return new LaneRoute(next.reachM(), next.last(), next.changes(), section, end);
    }
    LaneSection reached =
        end == LaneRoute.End.TAKE_EXIT ? Objects.requireNonNull(section.exit).last() : section;
    return new LaneRoute(reached.endM, section, 0, section, end);
  }

  private LaneRoute.End endOf(LaneSection section) {
    if (section.stretch == finalStretch) {
      return !exits
          ? LaneRoute.End.LEAVE_ROAD
          : section.exit != null ? LaneRoute.End.TAKE_EXIT : LaneRoute.End.STOP;
    }
    LaneSection next = section.next;
    return next == null || (next.closed && isPassable(road.mainline[next.stretch]))
        ? LaneRoute.End.STOP
        : LaneRoute.End.CONTINUE;
  }

  private static boolean isPassable(LaneSection[] row) {
    return Arrays.stream(row).anyMatch(section -> !section.closed);
  }
}
