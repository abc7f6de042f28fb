package org.weft.model.guard;

import java.util.function.DoubleUnaryOperator;
import org.weft.model.input.Settings;
import org.weft.model.road.OnRamp;
import org.weft.model.scenario.Scenario;

/**
 * How far a meter must open so that no vehicle waits too long on its ramp. A ramp serves vehicles
 * in the order of their arrival, so the arrivals tell how many are due by when. Immutable.
 */
public final class WaitRule {
  /**
   * The share of the longest wait that the rule aims for. The rest is for what the counts hide:
   * when in a sample a vehicle came, and the vehicles that have yet to reach the queue's tail.
   */
  private static final double AIM = 0.75;

  private static final int CHECKS_PER_WAIT = 6;
  private static final double RATE_TOLERANCE = 0.005;

  private final double waitS;
  private final int stepS;

  /**
   * The vehicles of one ramp.
   *
   * @param queue those that wait now
   * @param arrivedWithin how many came in the last so many seconds
   * @param expectedVehH the arrivals from now on
   */
  public record Traffic(double queue, DoubleUnaryOperator arrivedWithin, double expectedVehH) {
    /** A queue behind arrivals that never change. */
    public static Traffic steady(double queue, double arrivalsVehH) {
      return new Traffic(queue, seconds -> arrivalsVehH * seconds / 3600, arrivalsVehH);
    }
  }

  /** The rule under a scenario's {@code guard} settings. */
  public WaitRule(Scenario scenario) {
    Settings settings = scenario.settings().block("guard");
    waitS = settings.has("longest-wait") ? AIM * settings.seconds("longest-wait") : 0;
    stepS = scenario.timing().stepS();
  }

  /** How far back it asks for the arrivals. */
  public double memoryS() {
    return waitS;
  }

  /**
   * The lowest rate, from the wanted one up, that serves every vehicle in time if the meter then
   * opens as fast as it may. It is 1 if none does.
   *
   * @param rateStep how far the rate may rise in one control step (Eq. 45)
   */
  public double raise(double wanted, OnRamp ramp, double rateStep, Traffic traffic) {
    if (waitS == 0 || servesInTime(wanted, ramp, rateStep, traffic)) {
      return wanted;
    }
    double tooLow = wanted;
    double enough = 1;
    while (enough - tooLow > RATE_TOLERANCE) {
      double middle = (tooLow + enough) / 2;
      if (servesInTime(middle, ramp, rateStep, traffic)) {
        enough = middle;
      } else {
        tooLow = middle;
      }
    }
    return enough;
  }

  /** It looks ahead until the last vehicle that comes before the meter is fully open is due. */
  private boolean servesInTime(double rate, OnRamp ramp, double rateStep, Traffic traffic) {
    double horizonS = waitS + stepS * Math.ceil((1 - rate) / rateStep);
    double checkS = waitS / CHECKS_PER_WAIT;
    for (double aheadS = checkS; aheadS <= horizonS; aheadS += checkS) {
      double due =
          aheadS < waitS
              ? traffic.queue() - traffic.arrivedWithin().applyAsDouble(waitS - aheadS)
              : traffic.queue() + traffic.expectedVehH() * (aheadS - waitS) / 3600;
      if (due > ramp.capacityVehH() * openSeconds(rate, rateStep, aheadS) / 3600) {
        return false;
      }
    }
    return true;
  }

  /** The integral of a rate that rises by a step after each control step, up to 1. */
  private double openSeconds(double rate, double rateStep, double aheadS) {
    double seconds = 0;
    for (int step = 0; step * stepS < aheadS; step++) {
      seconds += Math.min(1, rate + step * rateStep) * Math.min(stepS, aheadS - step * stepS);
    }
    return seconds;
  }
}
