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
  private final Rates rates;
  private final Adam adam;
  private final float[] momentum;
  private final List<Muon> matrices;

  /**
   * The size of its steps.
   *
   * @param peak the highest learning rate
   * @param weightDecay the share of the weights that a step at a rate of 1 takes away
   * @param maxNorm a longer gradient is shortened to this length
   */
  public record Rates(double peak, double weightDecay, double maxNorm) {}

  /** All that it remembers between two steps: Adam's state, and Muon's momentum by weight. */
  public record State(Adam.State adam, float[] momentum) {
    /** Before the first step. */
    public static State empty(int size) {
      return new State(Adam.State.empty(size), new float[size]);
    }
  }

  /** An optimiser for so many steps in all, which continues from a state. */
  public ScheduledOptimiser(Weights weights, int steps, Rates rates, State state) {
    this.weights = weights;
    this.steps = steps;
    this.rates = rates;
    adam = new Adam(state.adam());
    momentum = state.momentum().clone();
    matrices =
        weights.layout().parameters().stream()
            .filter(Muon::suits)
            .map(matrix -> new Muon(matrix, momentum))
            .toList();
  }

  /** A copy of the state. */
  public State state() {
    return new State(adam.state(), momentum.clone());
  }

  /** Takes a step, counted from 0, against a gradient. One that is not finite is ignored. */
  public void step(int number, float[] gradient) {
    double progress = (number + 0.5) / steps;
    double rate =
        rates.peak() * Math.min(progress / WARM_UP_SHARE, (1 - progress) / (1 - WARM_UP_SHARE));
    float[] values = weights.values();
    float[] clipped = new float[values.length];
    if (Vectors.addClipped(gradient, rates.maxNorm(), clipped)) {
      Vectors.addScaled((float) (-rate * rates.weightDecay()), values, 0, values, 0, values.length);
      matrices.forEach(matrix -> matrix.step(values, clipped, rate));
      adam.stepScaled(weights, clipped, 1, rate);
    }
  }
}
