package org.weft.roads.risk.trajectory;

/** The two movements that weave. Each has its own risk equation. */
public enum Manoeuvre {
  /** From the ramps' lanes to the through lanes. */
  MERGE,
  /** From the through lanes to the ramps' lanes. */
  DIVERGE
}
