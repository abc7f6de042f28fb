package org.weft.agents.network.fused;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@code y = x·W + b} for each row of x. Its parameters are NAME.weight and NAME.bias. */
final class Dense {
  /** An output layer starts this small, so that a new policy leaves the baseline alone. */
  private static final double HEAD_GAIN = 0.01;

  private static final int NO_BIAS = -1;

  /** With strides of 0, a row of ones. */
  private static final float[] ONE = {1};

  private final int inputs;
  private final int outputs;
  private final int weight;
  private final int bias;
  private final MatrixProduct toOutputs;
  private final MatrixProduct toInputs;
  private final MatrixProduct toWeights;
  private final MatrixProduct toBias;

  Dense(
      ParameterLayout layout,
      String name,
      int inputs,
      int outputs,
      double gain,
      @Nullable Initialiser firstBias) {
    this.inputs = inputs;
    this.outputs = outputs;
    weight = layout.add(name + ".weight", inputs, outputs, Initialiser.orthogonal(gain));
    bias = firstBias == null ? NO_BIAS : layout.add(name + ".bias", 1, outputs, firstBias);
    toOutputs = new MatrixProduct(inputs, 1, outputs);
    toInputs = new MatrixProduct(outputs, 1, inputs);
    toWeights = new MatrixProduct(1, inputs, outputs);
    toBias = new MatrixProduct(0, 0, outputs);
  }

  static Dense hidden(ParameterLayout layout, String name, int inputs, int outputs) {
    return new Dense(layout, name, inputs, outputs, 1, Initialiser.constant(0));
  }

  static Dense projection(ParameterLayout layout, String name, int inputs, int outputs) {
    return new Dense(layout, name, inputs, outputs, 1, null);
  }

  static Dense head(ParameterLayout layout, int inputs, int outputs) {
    return new Dense(layout, "head", inputs, outputs, HEAD_GAIN, Initialiser.constant(0));
  }

  void forward(Weights weights, float[] x, float[] y, int rows) {
    if (bias == NO_BIAS) {
      Arrays.fill(y, 0, rows * outputs, 0);
    } else {
      for (int row = 0; row < rows; row++) {
        System.arraycopy(weights.values(), bias, y, row * outputs, outputs);
      }
    }
    toOutputs.add(x, weights.values(), weight, y, 0, rows, inputs);
  }

  /**
   * Adds to the gradient with respect to the parameters, and overwrites the gradient with respect
   * to x. Either may be left out.
   */
  void backward(
      Weights weights,
      float[] x,
      float[] dy,
      int rows,
      float @Nullable [] gradient,
      float @Nullable [] dx) {
    if (dx != null) {
      Arrays.fill(dx, 0, rows * inputs, 0);
    }
    backwardAdding(weights, x, dy, rows, gradient, dx);
  }

  /**
   * Like {@link #backward}, but adds to the gradient with respect to x, for an x that has several
   * uses.
   */
  void backwardAdding(
      Weights weights,
      float[] x,
      float[] dy,
      int rows,
      float @Nullable [] gradient,
      float @Nullable [] dx) {
    if (gradient != null) {
      toWeights.add(x, dy, 0, gradient, weight, inputs, rows);
    }
    if (dx != null) {
      toInputs.add(dy, weights.transposed(), weight, dx, 0, rows, outputs);
    }

    if (gradient != null && bias != NO_BIAS) {
      toBias.add(ONE, dy, 0, gradient, bias, 1, rows);
    }
  }
}
