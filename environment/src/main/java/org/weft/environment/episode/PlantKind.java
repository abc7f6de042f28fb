package org.weft.environment.episode;

/** What simulates the traffic. */
public enum PlantKind {
  /** SUMO, on which controllers are evaluated. */
  SUMO,
  /** The lane-level macroscopic model. */
  LMETANET,
  /** The segment-level macroscopic model. */
  METANET,
  /** Weft's own microscopic simulation. */
  MICRO
}
