package org.weft.roads.importer;

/** Where an import proposes a meter and a gantry. */
public enum ControlScope {
  /** At each weave, and nowhere else. */
  WEAVES,
  /** At each on-ramp that can hold them. */
  ALL
}
