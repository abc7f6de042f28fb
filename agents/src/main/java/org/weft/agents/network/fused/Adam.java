package org.weft.agents.network.fused;

import static org.weft.agents.network.fused.Vectors.LANES;
import static org.weft.agents.network.fused.Vectors.SPECIES;

import jdk.incubator.vector.FloatVector;

/** Kingma and Ba's optimiser for one network, with gradient clipping. */
public final class Adam {
  private static final float MEAN_DECAY = 0.9f;
  private static final float SQUARE_DECAY = 0.999f;
  private static final float EPSILON = 1e-8f;

  private final float[] mean;
  private final float[] square;
  private int steps;

  /**
   * The optimiser's state.
   *
   * @param steps how many it has taken
   * @param mean the gradient's moving average
   * @param square the moving average of its square
   */
  public record State(int steps, float[] mean, float[] square) {
    /** Before the first step. */
    public static State empty(int size) {
      return new State(0, new float[size], new float[size]);
    }
  }

  /** Continues from a state. */
  public Adam(State state) {
    steps = state.steps();
    mean = state.mean().clone();
    square = state.square().clone();
  }

  /** A copy of the state. */
  public State state() {
    return new State(steps, mean.clone(), square.clone());
  }

  /**
   * Moves the weights against a gradient, clipped to a norm of {@code maxNorm}. A gradient that is
   * not finite is ignored, since one such step would ruin the weights for good.
   */
  public void step(Weights weights, float[] gradient, double learningRate, double maxNorm) {
    double norm = Vectors.norm(gradient);
    if (Double.isFinite(norm)) {
      stepScaled(weights, gradient, Vectors.clipFactor(norm, maxNorm), learningRate);
    }
  }

  /** Moves the weights against a multiple of a finite gradient. */
  void stepScaled(Weights weights, float[] gradient, float scale, double learningRate) {
    steps++;
    average(gradient, scale);
    double correction =
        Math.sqrt(1 - StrictMath.pow(SQUARE_DECAY, steps))
            / (1 - StrictMath.pow(MEAN_DECAY, steps));
    descend(weights.values(), (float) (learningRate * correction));
    weights.refresh();
  }

  private void average(float[] gradient, float scale) {
    for (int i = 0; i < gradient.length; i += LANES) {
      FloatVector slope = FloatVector.fromArray(SPECIES, gradient, i).mul(scale);
      FloatVector.fromArray(SPECIES, mean, i)
          .mul(MEAN_DECAY)
          .add(slope.mul(1 - MEAN_DECAY))
          .intoArray(mean, i);
      FloatVector.fromArray(SPECIES, square, i)
          .mul(SQUARE_DECAY)
          .add(slope.mul(slope).mul(1 - SQUARE_DECAY))
          .intoArray(square, i);
    }
  }

  private void descend(float[] values, float rate) {
    for (int i = 0; i < values.length; i += LANES) {
      FloatVector spread = FloatVector.fromArray(SPECIES, square, i).sqrt().add(EPSILON);
      FloatVector.fromArray(SPECIES, values, i)
          .sub(FloatVector.fromArray(SPECIES, mean, i).mul(rate).div(spread))
          .intoArray(values, i);
    }
  }
}
