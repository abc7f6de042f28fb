package org.weft.roads.calibration.field;

/**
 * A row of detectors across the mainline or a ramp.
 *
 * @param id its name
 * @param kind what it measures
 * @param lanes how many detectors it has
 * @param positionM how far it lies downstream of the first mainline station
 */
record Station(String id, Kind kind, int lanes, double positionM) {
  enum Kind {
    MAINLINE,
    ON_RAMP,
    OFF_RAMP
  }

  boolean isMainline() {
    return kind == Kind.MAINLINE;
  }
}
