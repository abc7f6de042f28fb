package org.weft.environment.micro;

/**
 * How a driver follows a leader. Speeds are m/s, and a gap is the metres beyond the driver's gap at
 * rest. Every speed that is returned is for the next step.
 */
sealed interface CarFollowing {
  double STEP_S = 0.5;

  /** The speed with nobody ahead. */
  double free(double speed, double desired);

  /** The highest speed that a leader allows. */
  double behind(double speed, double desired, double gap, double leaderSpeed);

  /** The speed at which the gap to a leader is safe, however hard the driver must brake for it. */
  default double keeping(double speed, double desired, double gap, double leaderSpeed) {
    return behind(speed, desired, gap, leaderSpeed);
  }

  /** The highest speed from which the driver stops within a distance. */
  double before(double speed, double desired, double distance);

  /** The speed that a lane promises, which drivers compare when they choose one. */
  double prospect(double speed, double desired, double gap, double leaderSpeed);

  /** The smallest gap that needs no braking. */
  double safeGap(double speed, double leaderSpeed);

  /** The distance to a stop, when speed falls once in each step. */
  static double brakingDistance(double speed, double decel) {
    return Math.max(0, speed * (speed / (2 * decel) - STEP_S / 2));
  }

  /** Krauss's model: the driver can always stop behind a leader who brakes as hard. */
  final class Krauss implements CarFollowing {
    /** A driver who must brake harder than is comfortable adds this margin. */
    private static final double EMERGENCY_MARGIN = 1.2;

    private final double accel;
    private final double decel;
    private final double headwayS;

    // Reciprocals keep divisions out of the innermost loop.
    private final double perHeadway;
    private final double perTwoDecel;

    Krauss(double accel, double decel, double headwayS) {
      this.accel = accel;
      this.decel = decel;
      this.headwayS = headwayS;
      perHeadway = 1 / headwayS;
      perTwoDecel = 1 / (2 * decel);
    }

    @Override
    public double free(double speed, double desired) {
      return Math.min(desired, speed + accel * STEP_S);
    }

    @Override
    public double behind(double speed, double desired, double gap, double leaderSpeed) {
      double safe = prospect(speed, desired, gap, leaderSpeed);
      if (safe >= speed - decel * STEP_S || gap <= 0) {
        return safe;
      }
      // The headway recovers at a comfortable rate, unless that would end in a collision.
      double toStop = speed * speed / (2 * gap + leaderSpeed * leaderSpeed / decel);
      double needed =
          toStop <= decel ? toStop : (speed * speed - leaderSpeed * leaderSpeed) / (2 * gap);
      return Math.max(safe, speed - Math.max(decel, EMERGENCY_MARGIN * needed) * STEP_S);
    }

    @Override
    public double keeping(double speed, double desired, double gap, double leaderSpeed) {
      return prospect(speed, desired, gap, leaderSpeed);
    }

    @Override
    public double before(double speed, double desired, double distance) {
      return stoppingWithin(distance, STEP_S, 1 / STEP_S);
    }

    @Override
    public double prospect(double speed, double desired, double gap, double leaderSpeed) {

      return stoppingWithin(gap + braking(leaderSpeed), headwayS, perHeadway);
    }

    @Override
    public double safeGap(double speed, double leaderSpeed) {
      return Math.max(0, speed * headwayS + braking(speed) - braking(leaderSpeed));
    }

    private double braking(double speed) {
      return Math.max(0, speed * (speed * perTwoDecel - STEP_S / 2));
    }

    /** Solves speed × reaction + braking distance = distance. */
    private double stoppingWithin(double distance, double reactionS, double perReaction) {
      double room = Math.max(0, distance);
      double half = decel * (reactionS - STEP_S / 2);
      return Math.min(room * perReaction, Math.sqrt(half * half + 2 * decel * room) - half);
    }
  }

  /** Treiber's Intelligent Driver Model. */
  record Idm(double accel, double decel, double headwayS, double minGap) implements CarFollowing {
    private static final int SUBSTEPS = 2;
    private static final double FAR_M = 1e6;

    @Override
    public double free(double speed, double desired) {
      return behind(speed, desired, FAR_M, speed);
    }

    @Override
    public double behind(double speed, double desired, double gap, double leaderSpeed) {
      return integrate(speed, desired, gap + minGap, leaderSpeed, minGap);
    }

    @Override
    public double before(double speed, double desired, double distance) {
      return distance <= 0 ? 0 : integrate(speed, desired, distance, 0, 0);
    }

    @Override
    public double prospect(double speed, double desired, double gap, double leaderSpeed) {
      return behind(speed + accel * STEP_S, desired, gap, leaderSpeed);
    }

    @Override
    public double safeGap(double speed, double leaderSpeed) {
      double closing = (speed - leaderSpeed) / (2 * Math.sqrt(accel * decel));
      return Math.max(0, speed * (headwayS + closing));
    }

    private double integrate(
        double speed, double desired, double gap, double leaderSpeed, double restGap) {
      double next = speed;
      double left = gap;
      for (int i = 0; i < SUBSTEPS; i++) {
        double crowding = (restGap + safeGap(next, leaderSpeed)) / Math.max(1e-3, left);
        double ratio = next * next / (desired * desired);
        next =
            Math.max(
                0, next + accel * (1 - ratio * ratio - crowding * crowding) * STEP_S / SUBSTEPS);
        left -= Math.max(0, next - leaderSpeed) * STEP_S / SUBSTEPS;
      }
      return next;
    }
  }
}
