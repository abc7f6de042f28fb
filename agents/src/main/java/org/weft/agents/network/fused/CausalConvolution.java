package org.weft.agents.network.fused;

import static org.weft.agents.network.fused.Architecture.Mamba.TAPS;
import static org.weft.agents.network.fused.Vectors.LANES;
import static org.weft.agents.network.fused.Vectors.SPECIES;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/** Mixes each channel with its own last few values. It keeps those at the start of the memory. */
final class CausalConvolution {
  private final int channels;
  private final int past;
  private final int kernel;
  private final int bias;
  private final float[] history;
  private final float[] historyGradient;

  CausalConvolution(ParameterLayout layout, int channels, int maxSteps) {
    this.channels = channels;
    past = (TAPS - 1) * channels;
    kernel =
        layout.add("convolution.weight", TAPS, channels, Initialiser.uniform(1 / Math.sqrt(TAPS)));
    bias = layout.add("convolution.bias", 1, channels, Initialiser.constant(0));
    history = new float[past + maxSteps * channels];
    historyGradient = new float[history.length];
  }

  /** Convolves x in place. */
  void forward(Weights weights, float[] x, int steps, float[] memory) {
    System.arraycopy(memory, 0, history, 0, past);
    System.arraycopy(x, 0, history, past, steps * channels);
    System.arraycopy(history, steps * channels, memory, 0, past);
    for (int at = 0; at < steps * channels; at += channels) {
      System.arraycopy(weights.values(), bias, x, at, channels);
    }
    for (int tap = 0; tap < TAPS * channels; tap += channels) {
      addTap(history, tap, weights.values(), kernel + tap, x, 0, steps);
    }
  }

  /**
   * Adds to the gradient with respect to the parameters, and turns d from the gradient with respect
   * to the outputs to that for the inputs.
   */
  void backward(Weights weights, float[] d, int steps, float[] gradient) {
    Arrays.fill(historyGradient, 0, past + steps * channels, 0);
    for (int at = 0; at < steps * channels; at += channels) {
      Vectors.add(d, at, gradient, bias, channels);
    }
    for (int tap = 0; tap < TAPS * channels; tap += channels) {
      addTapGradient(d, tap, gradient, steps);
      addTap(d, 0, weights.values(), kernel + tap, historyGradient, tap, steps);
    }
    System.arraycopy(historyGradient, past, d, 0, steps * channels);
  }

  /** Adds each step of x, times one tap's weights, to the same step of a sum. */
  private void addTap(
      float[] x, int xAt, float[] values, int tapAt, float[] sum, int sumAt, int steps) {
    for (int i = 0; i < channels; i += LANES) {
      FloatVector weight = FloatVector.fromArray(SPECIES, values, tapAt + i);
      for (int step = 0; step < steps; step++) {
        int at = step * channels + i;
        FloatVector.fromArray(SPECIES, x, xAt + at)
            .mul(weight)
            .add(FloatVector.fromArray(SPECIES, sum, sumAt + at))
            .intoArray(sum, sumAt + at);
      }
    }
  }

  private void addTapGradient(float[] d, int tap, float[] gradient, int steps) {
    for (int i = 0; i < channels; i += LANES) {
      FloatVector sum = FloatVector.fromArray(SPECIES, gradient, kernel + tap + i);
      for (int step = 0; step < steps; step++) {
        int at = step * channels + i;
        sum =
            FloatVector.fromArray(SPECIES, d, at)
                .mul(FloatVector.fromArray(SPECIES, history, tap + at))
                .add(sum);
      }
      sum.intoArray(gradient, kernel + tap + i);
    }
  }
}
