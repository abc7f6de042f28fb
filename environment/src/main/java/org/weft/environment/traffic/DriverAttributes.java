package org.weft.environment.traffic;

import java.util.List;
import org.weft.model.input.Settings;

/** The attributes of a SUMO vType that a fleet may set. */
public final class DriverAttributes {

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

  private DriverAttributes() {}

  /** Whether a fleet may set an attribute. */
  public static boolean has(String attribute) {
    return ATTRIBUTES.contains(attribute);
  }

  /** Refuses a misspelt attribute, which SUMO and the microscopic plant would both ignore. */
  public static void check(Settings type) {
    type.allowOnly(ATTRIBUTES);
  }
}
