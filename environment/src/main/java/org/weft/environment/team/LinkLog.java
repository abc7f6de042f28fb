package org.weft.environment.team;

import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** How one agent's link has performed. Its memory is bounded, and any thread may read it. */
public final class LinkLog {
  /** The median is over this many decisions, which is a week at the usual control step. */
  private static final int WINDOW = 5040;

  private final DescriptiveStatistics recentMs = new DescriptiveStatistics(WINDOW);
  private double maxMs = Double.NaN;
  private int decisions;
  private int missed;

  /**
   * The figures so far. Latencies include the delay that a fault adds, and are NaN without a
   * decision.
   *
   * @param decisions the decisions that arrived in time
   * @param missed the steps without one
   * @param medianLatencyMs from sending an observation to receiving the decision
   * @param maxLatencyMs the longest such time
   */
  public record Figures(int decisions, int missed, double medianLatencyMs, double maxLatencyMs) {}

  /** The figures so far. */
  public synchronized Figures figures() {
    return new Figures(decisions, missed, recentMs.getPercentile(50), maxMs);
  }

  synchronized void decided(double latencyMs) {
    maxMs = decisions++ == 0 ? latencyMs : Math.max(maxMs, latencyMs);
    recentMs.addValue(latencyMs);
  }

  synchronized void missed() {
    missed++;
  }
}
