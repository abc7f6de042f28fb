package org.weft.model.control;

/**
 * The parts of one step's reward (Eq. 49), which is their sum. Each has its weight and its sign,
 * and is 0 under an objective that lacks it.
 *
 * @param vehicles minus the vehicles on the road, on ramps and waiting to enter
 * @param risk minus the risk
 * @param speed the speed near the weaves, under the paper's objective (Eq. 38)
 * @param queue minus the meters' queues, under the paper's objective (Eq. 39)
 * @param overflow minus the meters' queues beyond most of their storage
 * @param smoothness minus the changes of residuals, and the steps between signs (Eq. 50)
 */
public record RewardTerms(
    double vehicles, double risk, double speed, double queue, double overflow, double smoothness) {
  /** Those of an episode that has only just been reset. */
  public static final RewardTerms ZERO = new RewardTerms(0, 0, 0, 0, 0, 0);

  /** The reward. */
  public double sum() {
    return vehicles + risk + speed + queue + overflow + smoothness;
  }
}
