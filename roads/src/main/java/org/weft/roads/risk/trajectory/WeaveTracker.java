package org.weft.roads.risk.trajectory;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.weft.model.control.Thirds;
import org.weft.model.input.BadInputException;
import org.weft.roads.risk.trajectory.VehicleTrack.Crossing;

/** Follows one weave through a recording, instant by instant, and gathers its groups. */
final class WeaveTracker {
  /** A vehicle that is unseen for longer has left. Its id may come again. */
  private static final long ABSENCE_MS = 5000;

  private static final double UNIT_TOLERANCE = 1.3;

  private final String file;
  private final WeaveGeometry weave;
  private final long sliceMs;
  private final long windowMs;
  private final List<TrajectoryPoint> instant = new ArrayList<>();
  private final Map<String, VehicleTrack> tracks = new HashMap<>();
  private final Map<Long, TimeSlice> slices = new HashMap<>();
  private final List<Crossing> crossings = new ArrayList<>();
  private final LongSummaryStatistics vehicleStepMs = new LongSummaryStatistics();
  private final LongSummaryStatistics instantStepMs = new LongSummaryStatistics();
  private double metresByPosition;
  private double metresBySpeed;
  private long previousMs = Long.MIN_VALUE;

  WeaveTracker(String file, WeaveGeometry weave, long sliceMs, long windowMs) {
    this.file = file;
    this.weave = weave;
    this.sliceMs = sliceMs;
    this.windowMs = windowMs;
  }

  /** Takes points in {@link TrajectoryPoint#ORDER}. A row that the file repeats counts once. */
  void add(TrajectoryPoint point) {
    if (!instant.isEmpty()) {
      TrajectoryPoint last = instant.get(instant.size() - 1);
      if (last.timeMs() != point.timeMs()) {
        closeInstant();
      } else if (repeats(point, last)) {
        return;
      }
    }
    instant.add(point);
  }

  /** Ends the recording, and gives its groups in time order. */
  List<VehicleGroup> finish(Consumer<String> warnings) {
    if (instant.isEmpty()) {
      return List.of();
    }
    closeInstant();
    tracks.values().forEach(track -> track.crossing().ifPresent(crossings::add));
    checkClock();
    checkUnits(warnings);
    crossings.sort(Comparator.comparingLong(Crossing::timeMs).thenComparing(Crossing::vehicle));
    Map<Long, Thirds> traffic = new HashMap<>();
    List<VehicleGroup> groups = new ArrayList<>();
    for (Crossing each : crossings) {
      Thirds thirds = traffic.computeIfAbsent(Math.floorDiv(each.timeMs(), sliceMs), this::thirds);
      double timeS = each.timeMs() / 1000.0;
      groups.add(
          new VehicleGroup(
              weave, each.manoeuvre(), each.vehicle(), timeS, each.conflict(), thirds));
    }
    return groups;
  }

  private static boolean repeats(TrajectoryPoint point, TrajectoryPoint other) {
    return point.vehicle().equals(other.vehicle())
        && point.lane() == other.lane()
        && point.positionM() == other.positionM()
        && point.speedMs() == other.speedMs();
  }

  private void closeInstant() {
    long nowMs = instant.get(0).timeMs();
    if (previousMs >= nowMs - ABSENCE_MS) {
      instantStepMs.accept(nowMs - previousMs);
    }
    previousMs = nowMs;
    retireTracksBefore(nowMs - ABSENCE_MS);
    TimeSlice slice =
        slices.computeIfAbsent(Math.floorDiv(nowMs, sliceMs), index -> new TimeSlice(weave, nowMs));
    ConflictMeasures behind = ConflictMeasures.NONE;
    for (int i = 0; i < instant.size(); i++) {
      TrajectoryPoint point = instant.get(i);
      ConflictMeasures ahead =
          i + 1 < instant.size()
              ? ConflictMeasures.of(point, instant.get(i + 1))
              : ConflictMeasures.NONE;
      trackOf(point).advance(point, behind.worst(ahead));
      slice.add(point);
      behind = ahead;
    }
    instant.clear();
  }

  private void retireTracksBefore(long timeMs) {
    for (var each = tracks.values().iterator(); each.hasNext(); ) {
      VehicleTrack track = each.next();
      if (track.latest().timeMs() < timeMs) {
        track.crossing().ifPresent(crossings::add);
        each.remove();
      }
    }
  }

  private VehicleTrack trackOf(TrajectoryPoint point) {
    VehicleTrack track = tracks.get(point.vehicle());
    if (track == null) {
      track = new VehicleTrack(weave, windowMs, point);
      tracks.put(point.vehicle(), track);
      return track;
    }
    TrajectoryPoint before = track.latest();
    if (before.timeMs() == point.timeMs()) {
      throw new BadInputException(
          file + ", line " + Math.max(point.line(), before.line()),
          ("vehicle \"%s\" has another row for the same time on line %s. Remove one, or write the"
                  + " times with all their digits.")
              .formatted(point.vehicle(), Math.min(point.line(), before.line())));
    }
    vehicleStepMs.accept(point.timeMs() - before.timeMs());
    metresByPosition += point.positionM() - before.positionM();
    metresBySpeed +=
        (point.speedMs() + before.speedMs()) * (point.timeMs() - before.timeMs()) / 2000;
    return track;
  }

  /** Gaps between vehicles can only be measured if they are recorded at the same instants. */
  private void checkClock() {
    if (vehicleStepMs.getCount() == 0) {
      throw new BadInputException(
          file,
          ("no vehicle in %s has two rows within 5 s, so lane changes cannot be followed. Record"
                  + " more often, and check the unit of time.")
              .formatted(weave.id()));
    }
    if (vehicleStepMs.getAverage() > 1.5 * instantStepMs.getAverage()) {
      throw new BadInputException(
          file,
          String.format(
              Locale.ROOT,
              "each vehicle is recorded every %.2f s, but not at the same instants as the others."
                  + " Resample the trajectories to one clock.",
              vehicleStepMs.getAverage() / 1000));
    }
  }

  /** The nearest mistake, mph for km/h, is a factor of 1.6. */
  private void checkUnits(Consumer<String> warnings) {
    double ratio = metresByPosition / metresBySpeed;
    if (ratio < 1 / UNIT_TOLERANCE || ratio > UNIT_TOLERANCE) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "%s: vehicles in %s move %.2f times as far as their speeds say. Check the units of"
                  + " time, position and speed, and that positions rise along the road.",
              file,
              weave.id(),
              ratio));
    }
  }

  /** A slice at either end of a recording counts only for the time that was recorded. */
  private Thirds thirds(long index) {
    TimeSlice slice = Objects.requireNonNull(slices.get(index));
    double stepMs = vehicleStepMs.getAverage();
    double fromMs = slices.containsKey(index - 1) ? index * sliceMs : slice.firstMs();
    double toMs = slices.containsKey(index + 1) ? (index + 1) * sliceMs : slice.lastMs() + stepMs;
    return slice.thirds((toMs - fromMs) / stepMs);
  }
}
