package org.weft.agents.network;

/** What an agent observes. Each set ends with three values about its baseline and last command. */
public enum InputSet {
  /** Eq. 46: ten readings of its own lane or ramp. */
  PAPER(10),
  /** Its bottleneck from upstream of the gantry to downstream, with its neighbours' commands. */
  WIDE(WideInput.BASELINE.index());

  private final int readings;

  InputSet(int readings) {
    this.readings = readings;
  }

  /** How many values describe the road. */
  public int readings() {
    return readings;
  }

  /** The length of an observation. */
  public int size() {
    return readings + 3;
  }
}
