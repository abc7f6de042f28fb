package org.weft.environment.sumo.child;

import org.weft.environment.traffic.EventCounter;

/** A vehicle in the network, as {@link Tracks} last read it. */
final class Track {

  final String id;
  final double lengthM;
  final EventCounter.History history = new EventCounter.History();

  /** The second in which it was last seen on a lane. */
  int seenAt = -1;

  double speedMs;

  /** Where its front is on its lane. */
  double positionM;

  /** The seconds that it has waited to enter, and then queued before the mainline. */
  int waitedS;

  Track(String id, double lengthM) {
    this.id = id;
    this.lengthM = lengthM;
  }
}
