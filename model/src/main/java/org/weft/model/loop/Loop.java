package org.weft.model.loop;

import org.weft.model.input.Settings;

/**
 * An induction loop at one point of one lane. A ramp's loop covers all of that ramp's lanes.
 *
 * @param station the id of its station, or of its ramp
 * @param kind where it lies
 * @param segment the index of its segment, or of the one that its ramp joins or leaves
 * @param lane on the mainline, its lane's index, 0 being outermost; on a ramp, 0
 * @param positionM on the mainline, how far it is from the segment's start; on a ramp, 0
 * @param givesSpeed false for a single loop, which gives only a count and an occupancy
 */
public record Loop(
    String station, Kind kind, int segment, int lane, double positionM, boolean givesSpeed) {
  /** Where a loop lies. */
  public enum Kind {
    /** In a lane of the mainline. */
    MAINLINE,
    /** On an on-ramp, where a queue that fills the storage ends. */
    QUEUE,
    /** On an on-ramp, just past the meter's stop line or where one would be. */
    PASSAGE,
    /** At the start of an off-ramp. */
    EXIT
  }

  /** Its name, such as {@code s1/2} for a station's lane 2, or {@code ramp/queue}. */
  public String id() {
    return station
        + "/"
        + (kind == Kind.MAINLINE ? String.valueOf(lane + 1) : Settings.nameOf(kind));
  }
}
