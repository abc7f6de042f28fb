package org.weft.environment.micro;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.weft.environment.traffic.DriverAttributes;
import org.weft.environment.traffic.Randomisation;
import org.weft.environment.traffic.RoadPlan;
import org.weft.environment.traffic.VehicleClass;
import org.weft.environment.traffic.VehicleSize;
import org.weft.model.input.Settings;

/**
 * A kind of driver, from the attributes of a SUMO vType. A {@link HeadwayFit} stands in for those
 * that are {@link #unmodelled}.
 *
 * @param following the car-following model
 * @param accel m/s²
 * @param decel the comfortable m/s²
 * @param imperfection {@code sigma}: the share of a step's acceleration that is lost at random
 * @param startupDelayS how long it stays at rest when it could move off
 * @param lengthM the vehicle's length
 * @param minGapM the gap at rest
 * @param maxSpeed m/s
 * @param classLimit the m/s that the road allows its class of vehicle
 * @param speedFactors the shares of a limit that are the desired speed
 * @param habits how it changes lanes
 */
record DriverType(
    CarFollowing following,
    double accel,
    double decel,
    double imperfection,
    double startupDelayS,
    double lengthM,
    double minGapM,
    double maxSpeed,
    double classLimit,
    SpeedFactors speedFactors,
    LaneHabits habits) {
  private static final Map<String, List<String>> MODELS =
      Map.of(
          "carFollowModel",
          List.of("Krauss", "IDM"),
          "laneChangeModel",
          List.of("LC2013", "default"));

  /** What it reads, and what has no bearing on the flow of a motorway. */
  private static final Pattern KNOWN =
      Pattern.compile(
          "accel|decel|tau|sigma|startupDelay|length|minGap|maxSpeed|speedFactor|speedDev"
              + "|lc(Strategic|Cooperative|SpeedGain|KeepRight|Assertive|LookaheadLeft|SpeedGainRight)"
              + "|color|guiShape|width|height|mass|emissionClass|emergencyDecel|collisionMinGapFactor|jm.*");

  /**
   * The eagerness for each motive of a lane change, which is 1 for SUMO's default driver.
   *
   * @param strategic to follow the route early, outward
   * @param strategicInward the same inward, which is 2 for that driver
   * @param cooperative to help others in, from 0 to 1
   * @param speedGain to go faster in the inner lane
   * @param speedGainOutward the same in the outer lane, which is 0.1 for that driver
   * @param keepRight to return to the outer lanes
   * @param assertive to accept short gaps
   */
  record LaneHabits(
      double strategic,
      double strategicInward,
      double cooperative,
      double speedGain,
      double speedGainOutward,
      double keepRight,
      double assertive) {}

  /**
   * Factors on a type's attributes, so that a policy does not learn one population's quirks.
   *
   * @param accel on the acceleration
   * @param strategic see {@link LaneHabits}
   * @param speedGain the same
   * @param assertive the same
   */
  record Variation(double accel, double strategic, double speedGain, double assertive) {
    static final Variation NONE = new Variation(1, 1, 1, 1);

    /** Lane-changing attributes act through their order of magnitude, so they vary most. */
    static Variation draw(Randomisation draws) {
      return new Variation(
          draws.driverFactor(1),
          draws.driverFactor(4),
          draws.driverFactor(4),
          draws.driverFactor(1));
    }
  }

  static DriverType read(RoadPlan.Driver driver, double headwayFactor, Variation variation) {
    Settings type = driver.attributes();
    DriverAttributes.check(type);
    double accel = variation.accel() * number(type, "accel", VehicleClass.CAR.accel(), 0.01);
    double decel = number(type, "decel", VehicleClass.CAR.decel(), 0.01);
    double headwayS = Math.max(CarFollowing.STEP_S, headwayFactor * number(type, "tau", 1, 0));
    VehicleSize size = VehicleSize.read(type);
    boolean idm = model(type).contains("IDM");
    double strategic = variation.strategic() * Math.max(0, number(type, "lcStrategic", 1, -1));
    double speedGain = variation.speedGain() * number(type, "lcSpeedGain", 1, 0);
    return new DriverType(
        idm
            ? new CarFollowing.Idm(accel, decel, headwayS, size.minGapM())
            : new CarFollowing.Krauss(accel, decel, headwayS),
        accel,
        decel,
        idm ? 0 : number(type, "sigma", 0.5, 0),
        number(type, "startupDelay", 0, 0),
        size.lengthM(),
        size.minGapM(),
        number(type, "maxSpeed", VehicleClass.CAR.maxSpeedKmh() / 3.6, 0.1),
        driver.limitMs(),
        SpeedFactors.read(type),
        new LaneHabits(
            strategic,
            strategic * number(type, "lcLookaheadLeft", 2, 0),
            Math.max(0, Math.min(1, number(type, "lcCooperative", 1, -1))),
            speedGain,
            speedGain * number(type, "lcSpeedGainRight", 0.1, 0),
            number(type, "lcKeepRight", 1, 0),
            variation.assertive() * number(type, "lcAssertive", 1, 0.01)));
  }

  /** A type's car-following model, as SUMO names it. */
  static String model(Settings type) {
    return type.has("carFollowModel") ? type.text("carFollowModel") : "Krauss";
  }

  /** The attributes of a type that have no counterpart here. */
  static List<String> unmodelled(Settings type) {
    return type.keys().stream()
        .filter(
            key ->
                MODELS.containsKey(key)
                    ? !MODELS.getOrDefault(key, List.of()).contains(type.text(key))
                    : !KNOWN.matcher(key).matches())
        .toList();
  }

  /** The room that it takes in a standing queue. */
  double spacingM() {
    return lengthM + minGapM;
  }

  private static double number(Settings type, String key, double otherwise, double min) {
    return type.has(key) ? type.number(key, min, 1e6) : otherwise;
  }
}
