package org.weft.environment.sensing;

/** What the health checks make of a loop. */
public enum LoopState {
  SOUND("is sound"),
  /** Its sample is not used, but one lost or impossible sample is no failure. */
  DOUBTFUL("has lost a sample"),
  MISSING("sends no data"),
  IMPOSSIBLE("reports impossible values"),
  LOCKED_ON("is occupied all the time"),
  NO_HITS("counts no vehicles"),
  NO_CHANGE("repeats one sample"),
  SPIKES("has spikes of occupancy");

  private final String symptom;

  LoopState(String symptom) {
    this.symptom = symptom;
  }

  /** Completes "The loop…". */
  public String symptom() {
    return symptom;
  }

  /** Whether somebody should look at the loop. */
  public boolean hasFailed() {
    return this != SOUND && this != DOUBTFUL;
  }
}
