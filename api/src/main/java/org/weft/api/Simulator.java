package org.weft.api;

import org.weft.environment.episode.PlantKind;

/** What simulates the traffic. The command line calls it the plant. */
public enum Simulator {
  /** SUMO, which simulates single vehicles. Evaluate controllers on it. */
  SUMO,
  /** The lane-level macroscopic model, which is far faster and needs no SUMO. */
  LMETANET,
  /** The segment-level macroscopic model. */
  METANET,
  /** Weft's own simulation of single vehicles: like SUMO's, and far faster. Train on it. */
  MICRO;

  PlantKind plantKind() {
    return PlantKind.valueOf(name());
  }
}
