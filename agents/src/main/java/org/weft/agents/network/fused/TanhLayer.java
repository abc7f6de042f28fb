package org.weft.agents.network.fused;

import org.jspecify.annotations.Nullable;

/**
 * A hidden layer, {@code tanh(x·W + b)}, with room for its values and the gradient with respect to
 * them.
 */
final class TanhLayer {
  final float[] values;
  final float[] valueGradient;

  private final Dense dense;
  private final int width;

  TanhLayer(ParameterLayout layout, String name, int inputs, int width, int maxRows) {
    this.width = width;
    dense = Dense.hidden(layout, name, inputs, width);
    values = new float[maxRows * width];
    valueGradient = new float[maxRows * width];
  }

  void forward(Weights weights, float[] x, int rows) {
    dense.forward(weights, x, values, rows);
    Activations.tanh(values, rows * width);
  }

  /** Backpropagates {@link #valueGradient}, and overwrites it. */
  void backward(Weights weights, float[] x, int rows, float[] gradient, float @Nullable [] dx) {
    Activations.tanhBackward(values, valueGradient, rows * width);
    dense.backward(weights, x, valueGradient, rows, gradient, dx);
  }
}
