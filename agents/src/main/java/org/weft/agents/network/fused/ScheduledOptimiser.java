package org.weft.agents.network.fused;

import java.util.List;

/**
 * {@link Muon} for a network's matrices and {@link Adam} for the rest, with weight decay. The
 * learning rate rises briefly and then falls to zero.
 */
public final class ScheduledOptimiser {
  private static final double WARM_UP_SHARE = 0.05;

  private final Weights weights;
  private final int steps;
  private final double peakRate;
  private final double weightDecay;
  private final double maxNorm;
  private final Adam adam;
  private final List<Muon> matrices;
  private int taken;

  /** An optimiser for so many steps, with gradients clipped to {@code maxNorm}. */
  public ScheduledOptimiser(
      Weights weights, int steps, double peakRate, double weightDecay, double maxNorm) {
    this.weights = weights;
    this.steps = steps;
    this.peakRate = peakRate;
    this.weightDecay = weightDecay;
    this.maxNorm = maxNorm;
    adam = new Adam(Adam.State.empty(weights.values().length));
    matrices = weights.layout().parameters().stream().filter(Muon::suits).map(Muon::new).toList();
  }

  /** Moves the weights against a gradient. One that is not finite only advances the schedule. */
  public void step(float[] gradient) {
    double progress = (taken++ + 0.5) / steps;
    double rate =
        peakRate * Math.min(progress / WARM_UP_SHARE, (1 - progress) / (1 - WARM_UP_SHARE));
    float[] values = weights.values();
    float[] clipped = new float[values.length];
    if (Vectors.addClipped(gradient, maxNorm, clipped)) {
      Vectors.addScaled((float) (-rate * weightDecay), values, 0, values, 0, values.length);
      matrices.forEach(matrix -> matrix.step(values, clipped, rate));
      adam.stepScaled(weights, clipped, 1, rate);
    }
  }
}
