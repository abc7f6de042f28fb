package org.weft.agents.network.fused;

import org.jspecify.annotations.Nullable;

/** Like {@link TanhLayer}, with {@code silu(x·W + b)}. */
final class SiluLayer {
  final float[] values;
  final float[] valueGradient;
  private final float[] sigmoids;
  private final Dense dense;
  private final int width;

  SiluLayer(ParameterLayout layout, String name, int inputs, int width, int maxRows) {
    this.width = width;
    dense = new Dense(layout, name, inputs, width, 0.6, Initialiser.constant(0));
    values = new float[maxRows * width];
    valueGradient = new float[values.length];
    sigmoids = new float[values.length];
  }

  void forward(Weights weights, float[] x, int rows) {
    dense.forward(weights, x, values, rows);
    Activations.silu(values, sigmoids, rows * width);
  }

  /** Backpropagates {@link #valueGradient}, and overwrites it. */
  void backward(
      Weights weights, float[] x, int rows, float @Nullable [] gradient, float @Nullable [] dx) {
    Activations.siluBackward(values, sigmoids, valueGradient, rows * width);
    dense.backward(weights, x, valueGradient, rows, gradient, dx);
  }
}
