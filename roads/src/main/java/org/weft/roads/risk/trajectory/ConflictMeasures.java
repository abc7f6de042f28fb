package org.weft.roads.risk.trajectory;

/**
 * How near vehicles came to a rear-end crash.
 *
 * @param ttcS the least time to collision; infinite if no gap was closing
 * @param dracMs2 the greatest deceleration rate to avoid a crash
 */
public record ConflictMeasures(double ttcS, double dracMs2) {
  static final ConflictMeasures NONE = new ConflictMeasures(Double.POSITIVE_INFINITY, 0);

  /** Measured vehicles sometimes overlap. They count as all but touching. */
  private static final double MIN_GAP_M = 0.1;

  static ConflictMeasures of(TrajectoryPoint follower, TrajectoryPoint leader) {
    double closingMs = follower.speedMs() - leader.speedMs();
    if (follower.lane() != leader.lane() || closingMs <= 0) {
      return NONE;
    }
    double gapM = Math.max(leader.positionM() - leader.lengthM() - follower.positionM(), MIN_GAP_M);
    return new ConflictMeasures(gapM / closingMs, closingMs * closingMs / (2 * gapM));
  }

  ConflictMeasures worst(ConflictMeasures other) {
    return new ConflictMeasures(Math.min(ttcS, other.ttcS), Math.max(dracMs2, other.dracMs2));
  }
}
