package org.weft.environment.sumo;

import java.util.ArrayList;
import java.util.List;
import org.weft.environment.sumo.network.Edge;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.environment.traffic.RampShape;

/**
 * Finds the places of an on-ramp's two loops. A ramp may have several edges, lanes and branches, so
 * each loop is a row of spots, of which every vehicle passes one.
 */
final class RampLoops {
  /** A vehicle that starts at the start of a ramp, and has to stand, covers a loop this far in. */
  private static final double ENTRANCE_M = 12;

  /** A short ramp without a meter keeps this share of its length before the passage loop. */
  private static final double LEAST_STORED_SHARE = 1.0 / 3;

  private final SumoNetwork network;
  private final EdgeMapping.Approach ramp;

  /** The edges from whose ends distances are measured upstream. */
  private final List<String> lastEdges;

  /** The distance of the stop line, or of where one would be. */
  private final double stopLineM;

  /** An edge, with the distance of its end. A first one has no edge of the ramp before it. */
  private record Stretch(Edge edge, double endM, boolean isFirst) {
    double startM() {
      return endM + edge.lengthM();
    }
  }

  private final List<Stretch> stretches = new ArrayList<>();

  RampLoops(SumoNetwork network, EdgeMapping.Approach ramp) {
    this.network = network;
    this.ramp = ramp;
    boolean metered = !ramp.meterEdges().isEmpty();
    lastEdges = metered ? ramp.meterEdges() : ramp.joiningEdges(network);
    lastEdges.forEach(edge -> addUpstream(edge, 0));
    stopLineM =
        metered ? 0 : Math.min(RampShape.METER_TO_MERGE_M, (1 - LEAST_STORED_SHARE) * lengthM());
  }

  /** Where a queue ends that takes up a length of lane behind the stop line. */
  List<LoopSpot> queue(double laneM) {
    double nearM = stopLineM;
    double farM = lengthM();
    while (farM - nearM > 1e-4) {
      double middleM = (nearM + farM) / 2;
      if (laneMetresWithin(middleM) < laneM) {
        nearM = middleM;
      } else {
        farM = middleM;
      }
    }
    return rowAt(farM);
  }

  /**
   * Just past the stop line. Where the mainline or another road joins right there, it lies on the
   * stop line itself, which waiting vehicles do not reach either.
   */
  List<LoopSpot> passage() {
    if (ramp.meterEdges().isEmpty()) {
      return rowAt(Math.max(0, stopLineM - RampShape.PASSAGE_LOOP_M));
    }
    List<String> next =
        lastEdges.stream().flatMap(edge -> network.after(edge).stream()).distinct().toList();
    if (!ramp.edges().containsAll(next)
        || !next.stream().allMatch(edge -> lastEdges.containsAll(network.before(edge)))) {
      return LoopSpot.atEnds(network, lastEdges);
    }
    return next.stream()
        .flatMap(edge -> LoopSpot.across(network.edge(edge), RampShape.PASSAGE_LOOP_M).stream())
        .toList();
  }

  /** Stops where another road feeds the ramp, because a loop beyond would miss its vehicles. */
  private void addUpstream(String id, double endM) {
    if (stretches.stream().anyMatch(known -> known.edge().id().equals(id))) {
      return;
    }
    List<String> feeders = network.before(id);
    boolean isFirst = feeders.isEmpty() || !ramp.edges().containsAll(feeders);
    Stretch stretch = new Stretch(network.edge(id), endM, isFirst);
    stretches.add(stretch);
    if (!isFirst) {
      feeders.forEach(feeder -> addUpstream(feeder, stretch.startM()));
    }
  }

  private double lengthM() {
    return stretches.stream().mapToDouble(Stretch::startM).max().orElse(0);
  }

  private double laneMetresWithin(double distanceM) {
    double laneM = 0;
    for (Stretch stretch : stretches) {
      double coveredM = Math.min(distanceM, stretch.startM()) - Math.max(stopLineM, stretch.endM());
      laneM += Math.max(0, coveredM) * stretch.edge().lanes().size();
    }
    return laneM;
  }

  /** A branch that is shorter than the distance has its spots near its start. */
  private List<LoopSpot> rowAt(double distanceM) {
    List<LoopSpot> row = new ArrayList<>();
    for (Stretch stretch : stretches) {
      if (stretch.endM() <= distanceM && (distanceM < stretch.startM() || stretch.isFirst())) {
        double leastM = stretch.isFirst() ? Math.min(ENTRANCE_M, stretch.edge().lengthM() / 2) : 0;
        row.addAll(LoopSpot.across(stretch.edge(), Math.max(leastM, stretch.startM() - distanceM)));
      }
    }
    return row;
  }
}
