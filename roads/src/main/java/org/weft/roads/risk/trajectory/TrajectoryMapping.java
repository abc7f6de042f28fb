package org.weft.roads.risk.trajectory;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * How a trajectory file maps to the road.
 *
 * @param weaves the segments to study
 * @param named whether the weaves' ids were given, so that a file's segment column can pick them
 * @param startM the position in the file at which a weave starts
 * @param laneIds the file's ids for the lanes, outermost first. If there are none, each format
 *     follows its own convention.
 * @param vehicleLengthM stands in where a file gives no length
 * @param network the SUMO network, if a scenario has one. Only floating-car output asks for it.
 */
public record TrajectoryMapping(
    List<WeaveGeometry> weaves,
    boolean named,
    double startM,
    List<String> laneIds,
    double vehicleLengthM,
    Supplier<Optional<SumoLanes>> network) {
  /** For the trajectories that a SUMO plant writes, whose rows give segments and lengths. */
  public static TrajectoryMapping ofSimulation(List<WeaveGeometry> weaves) {
    return new TrajectoryMapping(weaves, true, 0, List.of(), 0, Optional::empty);
  }
}
