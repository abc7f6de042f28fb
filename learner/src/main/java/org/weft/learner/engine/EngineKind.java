package org.weft.learner.engine;

import org.weft.agents.network.fused.Architecture;

/** The values of {@code learner.engine}. */
public enum EngineKind {
  FUSED,
  DL4J;

  /** An engine for sequences of up to so many steps. ND4J is loaded only if it is asked for. */
  public Engine open(Architecture architecture, int maxSteps, int threads) {
    return this == FUSED
        ? new FusedEngine(architecture, maxSteps, threads)
        : new SameDiffEngine(architecture, threads);
  }
}
