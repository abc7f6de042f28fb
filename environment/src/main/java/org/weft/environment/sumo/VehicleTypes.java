package org.weft.environment.sumo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.weft.environment.sumo.network.XmlOutput;
import org.weft.environment.traffic.Arrivals;
import org.weft.environment.traffic.VehicleSize;
import org.weft.model.input.Settings;
import org.weft.model.road.Fleet;
import org.weft.model.scenario.Scenario;

/** A fleet as three SUMO types: automated, human and obeying signs, human and ignoring them. */
final class VehicleTypes {
  static final String NON_COMPLIANT = "hdv-noncompliant";

  private static final String AUTOMATED = "cav";
  private static final String COMPLIANT = "hdv";

  /** SUMO ignores an attribute that it does not know, so a misspelt one is refused here. */
  private static final List<String> ATTRIBUTES =
      List.of(
          """
          accel decel apparentDecel emergencyDecel startupDelay sigma sigmaStep tau length minGap \
          maxSpeed desiredMaxSpeed speedFactor speedDev color emissionClass guiShape width height \
          mass impatience actionStepLength collisionMinGapFactor carFollowModel laneChangeModel \
          delta stepping adaptFactor adaptTime k phi security estimation trainType coolness \
          cc1 cc2 cc3 cc4 cc5 cc6 cc7 cc8 cc9 speedControlGain gapClosingControlGainSpeed \
          gapClosingControlGainSpace gapControlGainSpeed gapControlGainSpace \
          collisionAvoidanceGainSpeed collisionAvoidanceGainSpace speedControlGainCACC \
          gapClosingControlGainGap gapClosingControlGainGapDot gapControlGainGap \
          gapControlGainGapDot collisionAvoidanceGainGap collisionAvoidanceGainGapDot tauCACCToACC \
          tpreview tPersDrive tPersEstimate treaction ccoolness sigmaleader sigmagap sigmaerror \
          jerkmax epsilonacc taccmax Mflatness Mbegin maxvehpreview vehdynamics \
          latAlignment minGapLat maxSpeedLat lcStrategic lcCooperative lcSpeedGain lcKeepRight \
          lcOvertakeRight lcOpposite lcLookaheadLeft lcSpeedGainRight lcSpeedGainLookahead \
          lcOvertakeDeltaSpeedFactor lcKeepRightAcceptanceTime lcCooperativeRoundabout \
          lcCooperativeSpeed lcSublane lcPushy lcPushyGap lcAssertive lcImpatience \
          lcTimeToImpatience lcAccelLat lcTurnAlignmentDistance lcMaxSpeedLatStanding \
          lcMaxSpeedLatFactor lcMaxDistLatStanding lcLaneDiscipline lcSigma jmCrossingGap \
          jmIgnoreKeepClearTime jmDriveAfterRedTime jmDriveAfterYellowTime jmDriveRedSpeed \
          jmIgnoreFoeProb jmIgnoreFoeSpeed jmIgnoreJunctionFoeProb jmSigmaMinor jmStoplineGap \
          jmTimegapMinor"""
              .split(" ", -1));

  private final Fleet fleet;
  private final Settings cav;
  private final Settings hdv;

  VehicleTypes(Scenario scenario) {
    fleet = scenario.fleet();
    cav = scenario.settings().block("fleet.cav");
    hdv = scenario.settings().block("fleet.hdv");
    cav.allowOnly(ATTRIBUTES);
    hdv.allowOnly(ATTRIBUTES);
  }

  static String idOf(Arrivals.Driver driver) {
    return switch (driver) {
      case AUTOMATED -> AUTOMATED;
      case COMPLIANT -> COMPLIANT;
      case NON_COMPLIANT -> NON_COMPLIANT;
    };
  }

  /** The room that the longest kind of vehicle takes in a standing queue. */
  double queueSpacingM() {
    return Math.max(VehicleSize.read(cav).spacingM(), VehicleSize.read(hdv).spacingM());
  }

  void addTo(XmlOutput routes) {
    add(routes, AUTOMATED, "passenger", "cyan", fleet.cav());
    add(routes, COMPLIANT, "passenger", "yellow", fleet.hdv());
    add(routes, NON_COMPLIANT, PlainNetwork.NON_COMPLIANT_CLASS, "magenta", fleet.hdv());
  }

  private static void add(
      XmlOutput routes, String id, String vehicleClass, String colour, Map<String, String> given) {
    List<Object> attributes = new ArrayList<>(List.of("id", id, "vClass", vehicleClass));
    if (!given.containsKey("color")) {
      attributes.addAll(List.of("color", colour));
    }
    given.forEach((name, value) -> attributes.addAll(List.of(name, value)));
    routes.add("vType", attributes.toArray());
  }
}
