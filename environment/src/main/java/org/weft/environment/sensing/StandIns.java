package org.weft.environment.sensing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.weft.model.loop.Loop;
import org.weft.model.loop.Loops;
import org.weft.model.road.Corridor;

/**
 * The loops that can speak for each cell. None is further from its segment than {@code
 * loops.reach}.
 */
final class StandIns {
  private final Corridor corridor;
  private final Loops loops;
  private final double reachM;

  StandIns(Corridor corridor, Loops loops, double reachM) {
    this.corridor = corridor;
    this.loops = loops;
    this.reachM = reachM;
  }

  /**
   * Groups of loops, the best first: the cell's own, those in the lanes beside it, its lane at the
   * nearest stations upstream and downstream, and then any lane here or there.
   */
  List<int[]> of(int segment, int lane) {
    List<Integer> own = mainlineIn(segment);
    List<Integer> near = new ArrayList<>(nearestStation(segment, -1));
    near.addAll(nearestStation(segment, 1));
    ToIntFunction<Loop> lanesAway =
        loop -> Math.abs(loop.lane() - Math.max(0, corridor.laneIn(loop.segment(), segment, lane)));
    return Stream.of(
            those(own, loop -> lanesAway.applyAsInt(loop) == 0),
            those(own, loop -> lanesAway.applyAsInt(loop) == 1),
            those(near, loop -> lanesAway.applyAsInt(loop) == 0),
            those(own, loop -> lanesAway.applyAsInt(loop) > 1),
            those(near, loop -> lanesAway.applyAsInt(loop) > 0))
        .filter(group -> group.length > 0)
        .toList();
  }

  private int[] those(List<Integer> indices, Predicate<Loop> wanted) {
    return indices.stream()
        .filter(i -> wanted.test(loops.get(i)))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private List<Integer> mainlineIn(int segment) {
    return loops.in(segment).stream()
        .filter(i -> loops.get(i).kind() == Loop.Kind.MAINLINE)
        .toList();
  }

  private List<Integer> nearestStation(int segment, int direction) {
    double betweenM = 0;
    for (int m = segment + direction;
        m >= 0 && m < corridor.segments().size() && betweenM <= reachM;
        m += direction) {
      List<Integer> there = mainlineIn(m);
      double lengthM = corridor.segment(m).lengthM();
      if (!there.isEmpty()) {
        Loop nearest = loops.get(there.get(direction > 0 ? 0 : there.size() - 1));
        double awayM =
            betweenM + (direction > 0 ? nearest.positionM() : lengthM - nearest.positionM());
        return there.stream()
            .filter(i -> awayM <= reachM && loops.get(i).station().equals(nearest.station()))
            .toList();
      }
      betweenM += lengthM;
    }
    return List.of();
  }
}
