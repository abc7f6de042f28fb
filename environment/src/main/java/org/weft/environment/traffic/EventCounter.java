package org.weft.environment.traffic;

import org.jspecify.annotations.Nullable;

/**
 * Counts conflicts and hard brakes by place, from vehicles that are read once a second. Each counts
 * once, in the place where it begins, however long it lasts.
 */
public final class EventCounter {

  private final double conflictS;
  private final double hardBrakeMs2;
  private final long[] conflicts;
  private final long[] hardBrakes;

  /** What the counter remembers of one vehicle. */
  public static final class History {
    private double speedMs;
    private boolean brakingHard;
    private @Nullable History inConflictWith;

    /** Forgets the last second, for a vehicle that is off the road. */
    public void clear() {
      speedMs = 0;
      brakingHard = false;
      inConflictWith = null;
    }
  }

  /**
   * A counter for so many places.
   *
   * @param conflictS the time to collision below which an encounter is a conflict
   * @param hardBrakeMs2 the loss of speed in a second above which braking is hard
   */
  public EventCounter(int places, double conflictS, double hardBrakeMs2) {
    this.conflictS = conflictS;
    this.hardBrakeMs2 = hardBrakeMs2;
    conflicts = new long[places];
    hardBrakes = new long[places];
  }

  /** Whether a follower would soon hit its leader. The gap is from bumper to bumper. */
  public boolean isConflict(double gapM, double closingMs) {
    return gapM > 0 && gapM < closingMs * conflictS;
  }

  /** The longest gap at which a follower can be in conflict. */
  public double reachM(double speedMs) {
    return speedMs * conflictS;
  }

  /** Adds a vehicle's second, with its leader if the two are in {@link #isConflict conflict}. */
  public void add(History vehicle, int place, double speedMs, @Nullable History inConflictWith) {
    boolean brakingHard = vehicle.speedMs - speedMs > hardBrakeMs2;
    if (brakingHard && !vehicle.brakingHard) {
      hardBrakes[place]++;
    }
    if (inConflictWith != null && !inConflictWith.equals(vehicle.inConflictWith)) {
      conflicts[place]++;
    }
    vehicle.speedMs = speedMs;
    vehicle.brakingHard = brakingHard;
    vehicle.inConflictWith = inConflictWith;
  }

  /** The conflicts so far in a place. */
  public long conflicts(int place) {
    return conflicts[place];
  }

  /** The hard brakes so far in a place. */
  public long hardBrakes(int place) {
    return hardBrakes[place];
  }
}
