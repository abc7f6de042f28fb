package org.weft.roads.drawn;

/** The kinds of road among which one is drawn. */
public enum RoadRange {
  /** Those of the test roads. */
  USUAL(""),
  /** Those that imported roads have too: up to 130 km/h, and bottlenecks of two to seven lanes. */
  WIDE("wide-"),
  /** Whole corridors, as {@link CorridorLayouts} draws them. */
  CORRIDORS("corridor-");

  private final String namePart;

  RoadRange(String namePart) {
    this.namePart = namePart;
  }

  /** What tells a road's name from that of the same seed and number in another range. */
  String namePart() {
    return namePart;
  }

  /** The rows of a demand table. A corridor needs longer to empty after its peak. */
  int rows() {
    return this == CORRIDORS ? 16 : 14;
  }

  int speedLimitKmh(Draws draws) {
    return this == WIDE ? draws.stepped(80, 130, 10) : draws.stepped(80, 120, 20);
  }

  int throughLanes(Draws draws) {
    return this == WIDE ? draws.stepped(1, 6, 1) : draws.stepped(2, 4, 1);
  }
}
