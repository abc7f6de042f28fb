package org.weft.model.traffic;

/**
 * The equations of one cell and one entry, as pure functions. {@link TrafficModel} applies them to
 * a road. Units are kilometres, hours and vehicles; k is a density, v a speed and dt the time step.
 */
final class Equations {
  private Equations() {}

  /** Eq. 1. No cell sends more than it holds, so only rounding can reach below zero. */
  static double nextDensity(
      CellConstants cell, double dt, double k, double inflow, double outflow) {
    return Math.max(0, k + dt / cell.length() * (inflow - outflow));
  }

  /** Eq. 5, limited to what the cell ahead has space for. */
  static double flow(double k, double v, CellConstants ahead, double kAhead) {
    double supply = ahead.waveSpeed() * Math.max(0, ahead.jamDensity() - kAhead);
    return Math.min(k * v, supply);
  }

  /** Eqs. 6–11: the flow that an entry admits. */
  static double entryFlow(double dt, double arrivals, double queue, double supply) {
    return Math.min(arrivals + queue / dt, supply);
  }

  /** Eqs. 6–11: the queue that stays at an entry. */
  static double nextQueue(double dt, double arrivals, double queue, double entryFlow) {
    return Math.max(0, queue + dt * (arrivals - entryFlow));
  }

  /**
   * Eq. 20, or for METANET Eq. 3 with the classic merge term.
   *
   * @param desired the speed of the fundamental diagram (Eq. 16)
   * @param carried the speed that arriving traffic brings
   * @param lateral the flows that enter and leave sideways, each times its friction
   */
  static double nextSpeed(
      CellConstants cell,
      double dt,
      double k,
      double v,
      double kAhead,
      double desired,
      double carried,
      double lateral) {
    double dx = cell.length();
    double tau = cell.relaxationTime();
    double relaxation = dt / tau * (desired - v);
    double convection = dt / dx * v * (carried - v);
    double anticipation =
        cell.anticipation() * dt * (kAhead - k) / (tau * dx * (k + cell.elasticity()));
    double friction = dt * v * lateral / (dx * (k + cell.elasticity()));
    double next = v + relaxation + convection - anticipation - friction;
    return Math.min(cell.topSpeed(), Math.max(cell.minSpeed(), next));
  }
}
