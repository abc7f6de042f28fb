package org.weft.environment.sumo.child;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weft.environment.sumo.driver.SumoDriver;
import org.weft.environment.traffic.Easing;

/**
 * A driver near a lowered sign, whom {@link SignCompliance} may hold to a speed. While it is held,
 * its top speed is that ceiling, and its speed factor is so high that no sign binds. A falling
 * speed factor alone would also scale the sign ahead, for which SUMO would then brake too much.
 */
final class Driver {

  /** The Intelligent Driver Model brakes for a limit that it exceeds by no more than rounding. */
  private static final double MARGIN = 1.001;

  private final SumoDriver sumo;
  private final String id;
  private final boolean obeys;
  private final double ownFactor;
  private double ownTopMs;
  private @Nullable List<String> route;
  private @Nullable String vehicleClass;

  /** NaN while it is not held. */
  private double ceilingMs = Double.NaN;

  private double factor;

  /** The step in which it was last near a lowered sign. */
  int seenAt;

  /** The views that it had when it last needed no holding, if none of them lay ahead. */
  @Nullable List<SignViews.View> settledUnder;

  Driver(SumoDriver sumo, String id, boolean obeys) {
    this.sumo = sumo;
    this.id = id;
    this.obeys = obeys;
    ownFactor = sumo.speedFactor(id);
    ownTopMs = sumo.topSpeed(id);
  }

  boolean obeys() {
    return obeys;
  }

  /** The speed that it chooses under a limit. */
  double desiredMs(double limitMs) {
    return Math.min(ownTopMs, ownFactor * limitMs);
  }

  boolean willPass(String edge) {
    if (route == null) {
      route = sumo.route(id);
    }
    return route.contains(edge);
  }

  String vehicleClass() {
    if (vehicleClass == null) {
      vehicleClass = sumo.vehicleClass(id);
    }
    return vehicleClass;
  }

  boolean isHeld() {
    return !Double.isNaN(ceilingMs);
  }

  /** Eases it towards a speed in the next step, whatever limit down to the lowest SUMO sees. */
  void hold(double speedMs, double wantedMs, double lowestLimitMs, double stepS) {
    double topMs = sumo.topSpeed(id);
    if (topMs != ceilingMs) {
      // It was not held, or a calibrator has given it a new type.
      ownTopMs = topMs;
      ceilingMs = speedMs;
      factor = Double.NaN;
    }
    ceilingMs = Easing.nextCeiling(Math.max(ceilingMs, speedMs), wantedMs, stepS);
    if (ceilingMs != topMs) {
      sumo.setTopSpeed(id, ceilingMs);
    }
    // This comes second, since SUMO may draw a new factor when it first sets a top speed.
    double unbound = Math.max(ownFactor, MARGIN * Math.max(ceilingMs, speedMs) / lowestLimitMs);
    if (unbound != factor || ceilingMs != topMs) {
      factor = unbound;
      sumo.setSpeedFactor(id, factor);
    }
  }

  /** Gives it back its own values. */
  void release() {
    if (isHeld()) {
      if (sumo.topSpeed(id) == ceilingMs) {
        sumo.setTopSpeed(id, ownTopMs);
      }
      sumo.setSpeedFactor(id, ownFactor);
      ceilingMs = Double.NaN;
    }
  }
}
