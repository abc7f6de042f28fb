package org.weft.roads.risk.trajectory;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;

/**
 * One vehicle at one instant.
 *
 * @param timeMs when
 * @param vehicle its id
 * @param weave an index into {@link TrajectoryMapping#weaves}
 * @param lane 0 is outermost
 * @param positionM of its front, from the weave's start
 * @param speedMs its speed
 * @param lengthM its length
 * @param line where the file gives it, for messages
 */
record TrajectoryPoint(
    long timeMs,
    String vehicle,
    int weave,
    int lane,
    double positionM,
    double speedMs,
    double lengthM,
    long line) {

  static final double MAX_TIME_S = 1e11;
  static final double MAX_SPEED_MS = 100;
  static final double MAX_LENGTH_M = 100;
  static final int MAX_ID_LENGTH = 200;

  /** Within a weave and an instant, each vehicle is followed by its leader. */
  static final Comparator<TrajectoryPoint> ORDER =
      Comparator.comparingLong(TrajectoryPoint::timeMs)
          .thenComparingInt(TrajectoryPoint::weave)
          .thenComparingInt(TrajectoryPoint::lane)
          .thenComparingDouble(TrajectoryPoint::positionM)
          .thenComparing(TrajectoryPoint::vehicle);

  static TrajectoryPoint read(DataInput in) throws IOException {
    return new TrajectoryPoint(
        in.readLong(),
        in.readUTF(),
        in.readInt(),
        in.readByte(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readLong());
  }

  void write(DataOutput out) throws IOException {
    out.writeLong(timeMs);
    out.writeUTF(vehicle);
    out.writeInt(weave);
    out.writeByte(lane);
    out.writeDouble(positionM);
    out.writeDouble(speedMs);
    out.writeDouble(lengthM);
    out.writeLong(line);
  }
}
