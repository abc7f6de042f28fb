package org.weft.model.guard;

import org.weft.model.input.Settings;
import org.weft.model.road.OnRamp;
import org.weft.model.scenario.Scenario;

/** How far a meter must open to keep its queue within the ramp's storage (Eq. 44). Immutable. */
public final class QueueRule {
  /** The weight of the last step in the guard's mean of the arrivals. */
  public static final double SMOOTHING = 0.25;

  private final boolean opensFullRamps;
  private final double queueFill;
  private final double stepH;

  /** The rule under a scenario's {@code guard} settings. */
  public QueueRule(Scenario scenario) {
    Settings settings = scenario.settings().block("guard");
    opensFullRamps = settings.flag("open-full-ramps");
    queueFill = settings.number("queue-fill", 0.1, 1);
    stepH = scenario.timing().stepS() / 3600.0;
  }

  /**
   * The lowest rate from which the queue stays within its storage, if the meter then opens as fast
   * as it may and arrivals run two standard deviations above their estimate.
   *
   * @param rateStep how far the rate may rise in one control step (Eq. 45)
   */
  public double lowestSafeRate(OnRamp ramp, double rateStep, double arrivalsVehH, double queue) {
    if (!opensFullRamps) {
      return 0;
    }
    int storage = ramp.storage();
    double arriving = arrivalsVehH * stepH;
    double servedAtFullRate = ramp.capacityVehH() * stepH;

    double lowest = 0;
    for (int n = 1; (n - 1) * rateStep <= 1; n++) {
      // Poisson arrivals over n steps, and the error of their estimate n times over.
      double burst = 2 * Math.sqrt(arriving * (n + n * n * SMOOTHING / (2 - SMOOTHING)));
      double room = Math.min(queueFill * storage, storage - burst) - queue;
      double meanRate = (arriving - room / n) / servedAtFullRate;
      lowest = Math.max(lowest, meanRate - rateStep * (n - 1) / 2);
    }
    return Math.min(1, lowest);
  }
}
