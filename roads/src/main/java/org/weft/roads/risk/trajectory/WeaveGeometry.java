package org.weft.roads.risk.trajectory;

import java.util.List;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Spelling;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/**
 * A weaving segment whose traffic was recorded.
 *
 * @param id its name
 * @param lanes how many lanes it has, those of the ramps included
 * @param rampLanes how many outer lanes lead from the on-ramp or to the off-ramp
 * @param lengthM its length
 * @param speedLimitKmh above this a vehicle is speeding
 */
public record WeaveGeometry(
    String id, int lanes, int rampLanes, double lengthM, double speedLimitKmh) {
  /** Vehicles this far beyond either end can still be a manoeuvre's leader or follower. */
  private static final double MARGIN_M = 150;

  /**
   * The segments of a scenario that have the given ids. Without ids, they are its watched segments,
   * or else all its weaves.
   *
   * @throws BadInputException if there are none, or an id is not a weave's
   */
  public static List<WeaveGeometry> in(Scenario scenario, List<String> ids, int rampLanes) {
    Corridor corridor = scenario.corridor();
    List<Segment> watched = corridor.watchedSegments().stream().map(corridor::segment).toList();
    List<Segment> eligible =
        corridor.segments().stream().filter(s -> s.isWeave() || watched.contains(s)).toList();
    if (eligible.isEmpty()) {
      throw new BadInputException(
          scenario.name(), "has no weaving segment. Give a segment an on-ramp and an off-ramp.");
    }
    List<String> known = eligible.stream().map(Segment::id).toList();
    for (String id : ids) {
      if (!known.contains(id)) {
        throw new BadInputException(
            "--segment " + id,
            "is not a weave of " + scenario.name() + ". " + Spelling.suggestion(id, known));
      }
    }
    return (ids.isEmpty() && !watched.isEmpty() ? watched : eligible)
        .stream()
            .filter(segment -> ids.isEmpty() || ids.contains(segment.id()))
            .map(
                s ->
                    new WeaveGeometry(s.id(), s.lanes(), rampLanes, s.lengthM(), s.speedLimitKmh()))
            .toList();
  }

  boolean holds(double positionM) {
    return positionM >= 0 && positionM < lengthM;
  }

  boolean isNear(double positionM) {
    return positionM >= -MARGIN_M && positionM < lengthM + MARGIN_M;
  }
}
