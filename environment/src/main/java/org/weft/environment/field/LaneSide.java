package org.weft.environment.field;

/** The side of the carriageway from which a table counts its lanes. */
public enum LaneSide {
  /** Next to the median. */
  INNER,
  /** On the side of the ramps, as Weft counts. */
  OUTER
}
