package org.weft.environment.sumo.child;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.weft.environment.sumo.driver.SumoDriver;
import org.weft.environment.traffic.Easing;

/**
 * Makes drivers meet a lowered sign as they would on a road. Left alone, SUMO makes all of them
 * obey, and brakes each at the last moment. Here a driver who obeys eases off, and one who does not
 * keeps the usual speed. A driver's values change only near such a sign.
 */
final class SignCompliance {

  private final SumoDriver sumo;
  private final LimitRules rules;
  private final LaneLimits limits;
  private final SignViews signs;
  private final double stepS;
  private final Map<String, Driver> drivers = new HashMap<>();
  private Map<String, List<SignViews.View>> viewsByLane = Map.of();
  private int step;
  private boolean anyHeld;

  SignCompliance(
      SumoDriver sumo, Request.Open request, Map<String, NetworkLane> lanes, LaneLimits limits) {
    this.sumo = sumo;
    this.limits = limits;
    rules = request.limitRules();
    signs = new SignViews(request.layout().sections(), lanes, limits);
    stepS = request.rules().stepS();
  }

  /** Call it whenever a sign has changed. */
  void watch(Collection<Integer> loweredSections) {
    viewsByLane = signs.of(loweredSections);
  }

  void beforeStep() {
    step++;
    viewsByLane.forEach(this::guideLane);
    drivers.values().removeIf(this::releaseIfGone);
  }

  void afterStep(List<String> arrived) {
    arrived.forEach(drivers::remove);
  }

  /** Whether any driver has been held so far, which SUMO's files cannot repeat. */
  boolean anyHeld() {
    return anyHeld;
  }

  /** The speed that a driver would choose on its lane without signs or incidents. */
  double freeSpeedMs(String vehicle, String lane) {
    Driver driver = drivers.get(vehicle);
    if (limits.isLowered(lane)) {
      return usualMs(driver != null ? driver : new Driver(sumo, vehicle, true), lane);
    }
    return driver != null && driver.isHeld() ? usualMs(driver, lane) : sumo.desiredSpeed(vehicle);
  }

  private void guideLane(String lane, List<SignViews.View> views) {
    double seenFromM = Double.POSITIVE_INFINITY;
    boolean anyAhead = false;
    for (SignViews.View view : views) {
      seenFromM = Math.min(seenFromM, view.seenFromM());
      anyAhead |= view.startM() > 0;
    }
    List<String> vehicles = sumo.vehiclesOn(lane);
    for (int i = vehicles.size() - 1; i >= 0; i--) {
      String vehicle = vehicles.get(i);
      double positionM = anyAhead ? sumo.position(vehicle) : 0;
      if (positionM < seenFromM) {
        return;
      }
      Driver driver = drivers.computeIfAbsent(vehicle, id -> new Driver(sumo, id, obeys(id)));
      driver.seenAt = step;
      if (driver.settledUnder != views) {
        guide(driver, lane, views, positionM, sumo.speed(vehicle));
        driver.settledUnder = anyAhead || driver.isHeld() ? null : views;
      }
    }
  }

  private void guide(
      Driver driver, String lane, List<SignViews.View> views, double positionM, double speedMs) {
    double wantedMs = Double.POSITIVE_INFINITY;
    double lowestLimitMs = Double.POSITIVE_INFINITY;
    boolean needsHolding = false;
    for (SignViews.View view : views) {
      boolean ahead = view.startM() > 0;
      if (positionM < view.seenFromM() || (ahead && !driver.willPass(view.lane().edge()))) {
        continue;
      }
      double usualMs = usualMs(driver, view.lane().id());
      double targetMs =
          driver.obeys() ? Math.min(usualMs, driver.desiredMs(view.signMs())) : usualMs;
      // The speed that is chosen now must already suit where the step ends.
      double distanceM = view.startM() - positionM - speedMs * stepS;
      wantedMs = Math.min(wantedMs, Easing.speedBefore(targetMs, distanceM));
      lowestLimitMs = Math.min(lowestLimitMs, view.lowestMs());
      boolean keptBySumo = speedMs <= targetMs && limits.takesSigns(view.lane().id());
      needsHolding |= !driver.obeys() || (targetMs < usualMs && !keptBySumo);
    }
    if (needsHolding) {
      driver.hold(speedMs, Math.min(wantedMs, usualMs(driver, lane)), lowestLimitMs, stepS);
      anyHeld = true;
    } else {
      driver.release();
    }
  }

  private boolean releaseIfGone(Driver driver) {
    if (driver.seenAt != step) {
      driver.release();
    }
    return driver.seenAt != step;
  }

  private boolean obeys(String vehicle) {
    LimitRules.NonCompliance others = rules.nonCompliance();
    double draw = new SplittableRandom((others.seed() << 32) ^ vehicle.hashCode()).nextDouble();
    return draw >= others.share()
        || !(others.typePrefix().isEmpty() || sumo.type(vehicle).startsWith(others.typePrefix()));
  }

  private double usualMs(Driver driver, String lane) {
    double ownMs = limits.ownMs(lane);
    Map<String, Double> byClass = rules.classLimitsMs().get(lane);
    return driver.desiredMs(
        byClass == null ? ownMs : byClass.getOrDefault(driver.vehicleClass(), ownMs));
  }
}
