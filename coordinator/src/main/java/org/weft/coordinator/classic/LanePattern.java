package org.weft.coordinator.classic;

import org.weft.model.control.Limits;
import org.weft.model.input.Settings;
import org.weft.model.output.Decimals;

/**
 * How a rule spreads one limit over a gantry's lanes.
 *
 * @param lanes the signs in use
 * @param stepKmh under {@code STEPPED}, how far each lane's limit is above the one outside it
 */
record LanePattern(Lanes lanes, double stepKmh) {
  enum Lanes {
    ALL,
    OUTER,
    INNER,
    STEPPED
  }

  /** A step that the guard would not allow is cut to the one that it does. */
  static LanePattern read(Settings settings, Limits limits) {
    return new LanePattern(
        settings.choice("lanes", Lanes.class),
        Math.min(settings.number("lane-step", 0, 200), limits.laneStepKmh()));
  }

  /**
   * A sign's command under a rule's limit. A sign that is not in use stays open.
   *
   * @param actuator the sign's index. Its gantry's signs are numbered from the outside in.
   * @param applied the commands now on the road
   */
  double command(int actuator, int lane, double limitKmh, double[] applied, Limits limits) {
    if (lanes == Lanes.STEPPED && lane > 0) {
      // Follow what the outer sign can really show next, so that no lane gets ahead of it.
      int outer = actuator - lane;
      double reachable = Math.max(limitKmh, applied[outer] - limits.step(outer));
      return limits.clip(actuator, limits.clip(outer, reachable) + lane * stepKmh);
    }
    return uses(lane) ? limits.clip(actuator, limitKmh) : limits.max(actuator);
  }

  /** A sign's reason, from the reason for the rule's limit. */
  String reason(int lane, String ofLimit, Limits limits) {
    if (lanes == Lanes.STEPPED && lane > 0) {
      String step = Decimals.upToOne(limits.unit().fromKmh(lane * stepKmh));
      return ofLimit
          + "; this lane may run "
          + step
          + " "
          + limits.unit().label()
          + " above lane 1";
    }
    return uses(lane) ? ofLimit : "its rule does not use this lane's sign";
  }

  private boolean uses(int lane) {
    return lanes == Lanes.ALL || (lanes == Lanes.INNER) == (lane > 0);
  }
}
