package org.weft.roads.calibration;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.traffic.Grid;
import org.weft.model.traffic.ModelKind;
import org.weft.model.traffic.Parameter;

/** What flowing traffic shows directly about each group of cells. The search starts from it. */
final class InitialEstimates {
  private static final double FLOWING_SHARE_OF_LIMIT = 0.7;

  /** Flowing traffic is a little slower than an empty road's. */
  private static final double FREE_OVER_FLOWING = 1.06;

  private static final double LANE_CAPACITY_VEH_H = 2000;

  /**
   * One lane of one kind of segment.
   *
   * @param group its name in the settings
   * @param kind the segment's kind
   * @param inwardRatio the density of the next lane inward over its own, or NaN if there is none
   */
  record Lane(String group, String kind, double inwardRatio) {}

  /** Sums over the flowing bins of a group's cells. */
  private static final class Sums {
    private double density;
    private double flowOverLimit;
    private double densityWithNeighbour;
    private double neighbourDensity;
  }

  private final Grid grid;
  private final Corridor corridor;
  private final Map<String, Sums> sums = new HashMap<>();
  private final double[] flowByCell;

  InitialEstimates(Grid grid, List<Recording> recordings) {
    this.grid = grid;
    corridor = grid.corridor();
    flowByCell = new double[corridor.cellCount()];
    for (Recording recording : recordings) {
      BinnedTraffic seen = RecordingWindow.whole(recording).seen();
      for (int bin = 0; bin < seen.bins(); bin++) {
        for (int m = 0; m < corridor.segments().size(); m++) {
          for (int lane = 0; lane < corridor.segment(m).lanes(); lane++) {
            add(seen, bin, m, lane);
          }
        }
      }
    }
  }

  /** The kinds of segment that were measured. */
  List<String> kinds() {
    return measuredSegments().mapToObj(grid::kindOf).distinct().toList();
  }

  List<Lane> lanes() {
    Set<Lane> lanes = new LinkedHashSet<>();
    for (int m : measuredSegments().toArray()) {
      for (int lane = 1; lane <= corridor.segment(m).lanes(); lane++) {
        String group = grid.kindOf(m) + "-lane-" + lane;
        Sums sum = sums.get(group);
        if (sum != null) {
          lanes.add(
              new Lane(group, grid.kindOf(m), sum.neighbourDensity / sum.densityWithNeighbour));
        }
      }
    }
    return List.copyOf(lanes);
  }

  /** The groups of single weaves, where there are several, since each fails at its own flow. */
  List<String> repeatedWeaves() {
    List<String> groups =
        measuredSegments()
            .filter(m -> corridor.segment(m).isWeave())
            .mapToObj(m -> "segment-" + corridor.segment(m).id())
            .toList();
    return groups.size() > 1 ? groups : List.of();
  }

  /** v_f as a share of the speed limit. */
  double freeSpeed(String group) {
    Sums sum = sums.get(group);
    double share = sum == null ? 1 : FREE_OVER_FLOWING * sum.flowOverLimit / sum.density;
    return Math.min(Parameter.FREE_SPEED.max(), share);
  }

  /** A capacity that gives a lane its measured share of the traffic entering the road. */
  double originCapacity(int lane) {
    int m = measuredSegments().findFirst().orElse(0);
    int lanes = corridor.segment(m).lanes();
    int first = corridor.cell(m, 0);
    double mean = Arrays.stream(flowByCell, first, first + lanes).average().orElseThrow();
    int same = corridor.laneIn(m, 0, lane);
    boolean isKnown = grid.kind() == ModelKind.LMETANET && same >= 0 && mean > 0;
    return LANE_CAPACITY_VEH_H * (isKnown ? flowByCell[first + same] / mean : 1);
  }

  /** The lanes of the widest gantry, or 0. */
  int lanesUnderSigns() {
    return corridor.segments().stream()
        .filter(Segment::gantry)
        .mapToInt(Segment::lanes)
        .max()
        .orElse(0);
  }

  private IntStream measuredSegments() {
    return IntStream.range(0, corridor.segments().size())
        .filter(m -> sums.containsKey("segment-" + corridor.segment(m).id()));
  }

  private void add(BinnedTraffic seen, int bin, int m, int lane) {
    int cell = corridor.cell(m, lane);
    double share = seen.speed()[bin][cell] / corridor.segment(m).speedLimitKmh();
    if (!(share > FLOWING_SHARE_OF_LIMIT)) {
      return;
    }
    double density = seen.density()[bin][cell];
    boolean isInnermost = lane + 1 == corridor.segment(m).lanes();
    double neighbour = isInnermost ? Double.NaN : seen.density()[bin][cell + 1];
    flowByCell[cell] += density * seen.speed()[bin][cell];
    for (String group : grid.groups(m, lane)) {
      Sums sum = sums.computeIfAbsent(group, name -> new Sums());
      sum.density += density;
      sum.flowOverLimit += density * share;
      if (!Double.isNaN(neighbour)) {
        sum.densityWithNeighbour += density;
        sum.neighbourDensity += neighbour;
      }
    }
  }
}
