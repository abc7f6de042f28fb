package org.weft.roads.risk.trajectory;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One vehicle's passage through a weave. It remembers only the last few seconds. */
final class VehicleTrack {
  private final WeaveGeometry weave;
  private final long windowMs;
  private final Deque<Moment> recent = new ArrayDeque<>();
  private TrajectoryPoint latest;
  private boolean enteredOnRampSide;
  private @Nullable Crossing crossing;

  private record Moment(long timeMs, ConflictMeasures conflict) {}

  /** A move between the ramps' lanes and the through lanes. */
  record Crossing(String vehicle, Manoeuvre manoeuvre, long timeMs, ConflictMeasures conflict) {}

  VehicleTrack(WeaveGeometry weave, long windowMs, TrajectoryPoint first) {
    this.weave = weave;
    this.windowMs = windowMs;
    latest = first;
    enteredOnRampSide = isOnRampSide(first);
  }

  TrajectoryPoint latest() {
    return latest;
  }

  void advance(TrajectoryPoint point, ConflictMeasures conflict) {
    recent.addLast(new Moment(point.timeMs(), conflict));
    while (recent.getFirst().timeMs() < point.timeMs() - windowMs) {
      recent.removeFirst();
    }
    if (point.positionM() < 0) {
      enteredOnRampSide = isOnRampSide(point);
    }
    if (weave.holds(point.positionM()) && isOnRampSide(point) != isOnRampSide(latest)) {
      crossing = isOnRampSide(point) == enteredOnRampSide ? null : crossingAt(point);
    } else if (crossing != null && point.timeMs() <= crossing.timeMs() + windowMs) {
      crossing =
          new Crossing(
              crossing.vehicle(),
              crossing.manoeuvre(),
              crossing.timeMs(),
              crossing.conflict().worst(conflict));
    }
    latest = point;
  }

  /** The last crossing, unless the vehicle went back to the side that it came from. */
  Optional<Crossing> crossing() {
    return Optional.ofNullable(crossing);
  }

  private Crossing crossingAt(TrajectoryPoint point) {
    return new Crossing(
        point.vehicle(),
        enteredOnRampSide ? Manoeuvre.MERGE : Manoeuvre.DIVERGE,
        point.timeMs(),
        recent.stream()
            .map(Moment::conflict)
            .reduce(ConflictMeasures.NONE, ConflictMeasures::worst));
  }

  private boolean isOnRampSide(TrajectoryPoint point) {
    return point.lane() < weave.rampLanes();
  }
}
