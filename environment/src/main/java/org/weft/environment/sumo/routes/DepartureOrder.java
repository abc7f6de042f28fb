package org.weft.environment.sumo.routes;

import org.weft.environment.sumo.network.XmlElement;

/** Finds the vehicles of one route file that SUMO ignores because a later one comes before them. */
public final class DepartureOrder {
  private final boolean mustBeSorted;
  private double latestS = Double.NEGATIVE_INFINITY;

  /** A file must be sorted if SUMO reads it bit by bit. */
  public DepartureOrder(boolean mustBeSorted) {
    this.mustBeSorted = mustBeSorted;
  }

  /**
   * Takes the file's next vehicle, trip or flow. Public transport may come early, since SUMO loads
   * its lines in advance.
   */
  public boolean isOutOfOrder(XmlElement vehicle, double departS) {
    String written = vehicle.textOrEmpty(vehicle.name().equals("flow") ? "begin" : "depart");
    if (!mustBeSorted || !(written.isEmpty() || Departures.isTime(written))) {
      return false;
    }
    if (departS >= latestS && !vehicle.has("line")) {
      latestS = departS;
    }
    return departS < latestS;
  }
}
