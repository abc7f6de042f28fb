package org.weft.roads.risk.trajectory;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.weft.model.input.BadInputException;

/**
 * Finds the merges and diverges in a trajectory file of any format and row order. Memory grows with
 * the groups and time slices, not with the rows.
 *
 * @param sliceS the period over which traffic is averaged
 * @param windowS how long before and after its crossing a group is watched
 */
public record TrajectoryReader(double sliceS, double windowS) {
  private static final long MAX_POINTS = 200_000_000;
  private static final int BATCH = 100_000;

  /**
   * The groups of one recording, by weave and then by time.
   *
   * @param warnings is told of values that look wrong
   */
  public List<VehicleGroup> groups(
      Path file, TrajectoryMapping mapping, Consumer<String> warnings) {
    return groups(file, mapping, warnings, BATCH);
  }

  List<VehicleGroup> groups(
      Path file, TrajectoryMapping mapping, Consumer<String> warnings, int batch) {
    String name = file.toString();
    long sliceMs = Math.round(1000 * sliceS);
    long windowMs = Math.round(1000 * windowS);
    List<WeaveTracker> trackers =
        mapping.weaves().stream().map(w -> new WeaveTracker(name, w, sliceMs, windowMs)).toList();
    try (ExternalSort order = new ExternalSort(batch)) {
      TrajectoryTable.read(
          file,
          mapping,
          point -> {
            if (mapping.weaves().get(point.weave()).isNear(point.positionM())) {
              check(name, point, order.size());
              order.add(point);
            }
          });
      if (order.size() == 0) {
        throw new BadInputException(
            name,
            "has no row on "
                + String.join(" or ", mapping.weaves().stream().map(WeaveGeometry::id).toList())
                + ". Check --segment, --start and --lane-ids against the file.");
      }
      order.drain(point -> trackers.get(point.weave()).add(point));
    }
    return trackers.stream().flatMap(tracker -> tracker.finish(warnings).stream()).toList();
  }

  private static void check(String file, TrajectoryPoint point, long before) {
    if (before == MAX_POINTS) {
      throw new BadInputException(
          file, "has over 200 million rows on the weaves. Split it by time into several files.");
    }
    if (point.vehicle().length() > TrajectoryPoint.MAX_ID_LENGTH) {
      throw new BadInputException(
          file + ", line " + point.line(), "the vehicle's id is over 200 characters. Shorten it.");
    }
    if (point.timeMs() < 0 || point.timeMs() > 1000 * TrajectoryPoint.MAX_TIME_S) {
      throw new BadInputException(
          file + ", line " + point.line(), "the time is negative or too large. Give seconds.");
    }
  }
}
