package org.weft.neural.fused;

/** {@link Adam} with weight decay, whose learning rate rises briefly and then falls to zero. */
public final class Annealing {
  private static final double WARM_UP_SHARE = 0.05;

  private final Weights weights;
  private final int steps;
  private final double peakRate;
  private final double weightDecay;
  private final double maxNorm;
  private final Adam adam;
  private int taken;

  /** An optimiser for so many steps, with gradients clipped to {@code maxNorm}. */
  public Annealing(
      Weights weights, int steps, double peakRate, double weightDecay, double maxNorm) {
    this.weights = weights;
    this.steps = steps;
    this.peakRate = peakRate;
    this.weightDecay = weightDecay;
    this.maxNorm = maxNorm;
    adam = new Adam(Adam.State.empty(weights.values().length));
  }

  /** Moves the weights against a gradient. */
  public void step(float[] gradient) {
    double progress = (taken++ + 0.5) / steps;
    double rate =
        peakRate * Math.min(progress / WARM_UP_SHARE, (1 - progress) / (1 - WARM_UP_SHARE));
    float[] values = weights.values();
    Vectors.addScaled((float) (-rate * weightDecay), values, 0, values, 0, values.length);
    adam.step(weights, gradient, rate, maxNorm);
  }
}
