package org.weft.environment.sumo.child;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.weft.environment.sumo.driver.SumoDriver;

/**
 * Keeps each lane of the corridor at the lowest of three limits: the road's own, its sign's, and an
 * incident's. SUMO holds only one limit for a lane, and the last to set it wins.
 */
final class LaneLimits {
  private final SumoDriver sumo;
  private final LimitRules rules;
  private final Consumer<Reply.Change> changes;
  private final Map<String, Limit> limits = new LinkedHashMap<>();
  private final List<Limit> variable = new ArrayList<>();
  private boolean outdated;

  private static final class Limit {
    final String lane;
    double ownMs;
    double signMs = Double.POSITIVE_INFINITY;
    double incidentMs = Double.POSITIVE_INFINITY;
    double appliedMs;

    Limit(DeviceLayout.Lane lane) {
      this.lane = lane.id();
      ownMs = lane.limitMs();
      appliedMs = ownMs;
    }
  }

  LaneLimits(
      SumoDriver sumo, DeviceLayout layout, LimitRules rules, Consumer<Reply.Change> changes) {
    this.sumo = sumo;
    this.rules = rules;
    this.changes = changes;
    for (DeviceLayout.Section section : layout.sections()) {
      section.lanes().forEach(lane -> limits.put(lane.id(), new Limit(lane)));
    }
    limits.values().stream().filter(this::isVariable).forEach(variable::add);
  }

  /** Sets a lane's sign from the next step on, and says if it changed. Infinity switches it off. */
  boolean show(String lane, double signMs) {
    Limit limit = limit(lane);
    boolean changed = limit.signMs != signMs;
    limit.signMs = signMs;
    outdated |= changed;
    return changed;
  }

  void beforeStep(double nowS) {
    readOwnLimits();
    for (LimitRules.Blockage blockage : rules.blockages()) {
      if (nowS == blockage.startS() || nowS == blockage.stillS() || nowS == blockage.endS()) {
        limit(blockage.lane()).incidentMs = blockage.limitMs((int) nowS);
        outdated = true;
      }
    }
    if (outdated) {
      limits.values().forEach(limit -> apply(limit, nowS));
      outdated = false;
    }
  }

  /** Any lane's limit without Weft's signs and incidents. */
  double ownMs(String lane) {
    Limit limit = limits.get(lane);
    return limit != null ? limit.ownMs : sumo.speedLimit(lane);
  }

  double signMs(String lane) {
    return limit(lane).signMs;
  }

  /** Whether a sign or an incident holds a lane below its own limit. */
  boolean isLowered(String lane) {
    Limit limit = limits.get(lane);
    return limit != null && limit.appliedMs < limit.ownMs;
  }

  /**
   * Whether a sign becomes the lane's limit. Where a class has a limit of its own, it does not: up
   * to SUMO 1.18 that class would ignore it, and from 1.19 none of its drivers could exceed it.
   */
  boolean takesSigns(String lane) {
    return !rules.classLimitsMs().containsKey(lane);
  }

  /** The user's signs act inside a step, so a limit that they raise holds for that one step. */
  private void readOwnLimits() {
    for (Limit limit : variable) {
      double foundMs = sumo.speedLimit(limit.lane);
      if (foundMs != limit.appliedMs) {
        limit.ownMs = foundMs;
        limit.appliedMs = foundMs;
        outdated = true;
      }
    }
  }

  private void apply(Limit limit, double nowS) {
    double signMs = takesSigns(limit.lane) ? limit.signMs : Double.POSITIVE_INFINITY;
    double imposedMs = Math.min(limit.incidentMs, signMs);
    // One bit less than any round figure, so that it shows if the user's sign sets the same speed.
    double wantedMs =
        Math.min(limit.ownMs, isVariable(limit) ? Math.nextDown(imposedMs) : imposedMs);
    if (wantedMs != limit.appliedMs) {
      limit.appliedMs = wantedMs;
      sumo.setSpeedLimit(limit.lane, wantedMs);
      changes.accept(new Reply.LimitChange(nowS, limit.lane, wantedMs));
    }
  }

  private boolean isVariable(Limit limit) {
    return rules.variableLanes().contains(limit.lane);
  }

  private Limit limit(String lane) {
    return Objects.requireNonNull(limits.get(lane), lane);
  }
}
