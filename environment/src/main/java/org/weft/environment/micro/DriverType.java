package org.weft.environment.micro;

import java.util.List;
import org.weft.environment.traffic.DriverAttributes;
import org.weft.environment.traffic.Randomisation;
import org.weft.environment.traffic.VehicleSize;
import org.weft.model.input.Settings;

/**
 * A kind of driver, from the attributes of a SUMO vType. Others than these are {@link #ignored},
 * and any car-following model but IDM is taken for Krauss's.
 *
 * @param following the car-following model
 * @param accel m/s²
 * @param decel the comfortable m/s²
 * @param imperfection {@code sigma}: the share of a step's acceleration that is lost at random
 * @param lengthM the vehicle's length
 * @param minGapM the gap at rest
 * @param maxSpeed m/s
 * @param speedFactor the mean share of a limit that is the desired speed
 * @param speedDeviation that share's standard deviation
 * @param habits how it changes lanes
 */
record DriverType(
    CarFollowing following,
    double accel,
    double decel,
    double imperfection,
    double lengthM,
    double minGapM,
    double maxSpeed,
    double speedFactor,
    double speedDeviation,
    LaneHabits habits) {

  private static final List<String> MODELS = List.of("Krauss", "IDM");

  /** What it reads, and what only changes a vehicle's looks in SUMO. */
  private static final List<String> KNOWN =
      List.of(
          "accel decel tau sigma length minGap maxSpeed speedFactor speedDev lcStrategic lcCooperative lcSpeedGain lcKeepRight lcAssertive color guiShape"
              .split(" ", -1));

  /**
   * The eagerness for each motive of a lane change, which is 1 for SUMO's default driver.
   *
   * @param strategic to follow the route early
   * @param cooperative to help others in, from 0 to 1
   * @param speedGain to go faster
   * @param keepRight to return to the outer lanes
   * @param assertive to accept short gaps
   */
  record LaneHabits(
      double strategic, double cooperative, double speedGain, double keepRight, double assertive) {}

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

  static DriverType read(Settings type, Variation variation) {
    DriverAttributes.check(type);
    double accel = variation.accel() * number(type, "accel", 2.6, 0.01);
    double decel = number(type, "decel", 4.5, 0.01);
    double headwayS = Math.max(CarFollowing.STEP_S, number(type, "tau", 1, 0));
    VehicleSize size = VehicleSize.read(type);
    boolean idm = type.has("carFollowModel") && type.text("carFollowModel").equals("IDM");
    return new DriverType(
        idm
            ? new CarFollowing.Idm(accel, decel, headwayS, size.minGapM())
            : new CarFollowing.Krauss(accel, decel, headwayS),
        accel,
        decel,
        idm ? 0 : number(type, "sigma", 0.5, 0),
        size.lengthM(),
        size.minGapM(),
        number(type, "maxSpeed", 55.55, 0.1),
        number(type, "speedFactor", 1, 0.1),
        number(type, "speedDev", 0.1, 0),
        new LaneHabits(
            variation.strategic() * Math.max(0, number(type, "lcStrategic", 1, -1)),
            Math.max(0, Math.min(1, number(type, "lcCooperative", 1, -1))),
            variation.speedGain() * number(type, "lcSpeedGain", 1, 0),
            number(type, "lcKeepRight", 1, 0),
            variation.assertive() * number(type, "lcAssertive", 1, 0.01)));
  }

  /** The attributes of a type that have no effect here. */
  static List<String> ignored(Settings type) {
    return type.keys().stream()
        .filter(
            key ->
                key.equals("carFollowModel")
                    ? !MODELS.contains(type.text(key))
                    : !KNOWN.contains(key))
        .toList();
  }

  /** The room that it takes in a standing queue. */
  double spacingM() {
    return lengthM + minGapM;
  }

  private static double number(Settings type, String key, double otherwise, double min) {
    return type.has(key) ? type.number(key, min, 1000) : otherwise;
  }
}
