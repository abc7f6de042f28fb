package org.weft.environment.traffic;

/** How a driver who obeys a sign slows down for it. Speeds are m/s. */
public final class Easing {

  /** No driver reacts to a sign that is further ahead. */
  public static final double SIGHT_M = 500;

  private static final double DECEL_MS2 = 1.5;

  private Easing() {}

  /** The distance that it takes to ease from one speed to another. */
  public static double distanceM(double fromMs, double toMs) {
    return (fromMs * fromMs - toMs * toMs) / (2 * DECEL_MS2);
  }

  /** The speed from which easing reaches a target within a distance. */
  public static double speedBefore(double targetMs, double distanceM) {
    return Math.sqrt(targetMs * targetMs + 2 * DECEL_MS2 * Math.max(0, distanceM));
  }

  /**
   * The highest speed for the next step. It falls gently, however late a sign was lowered. It
   * follows from the last ceiling and not from the speed, or a driver's dawdling would add to it.
   */
  public static double nextCeiling(double ceilingMs, double wantedMs, double stepS) {
    return Math.max(wantedMs, ceilingMs - DECEL_MS2 * stepS);
  }
}
