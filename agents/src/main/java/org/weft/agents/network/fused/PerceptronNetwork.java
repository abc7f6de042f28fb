package org.weft.agents.network.fused;

import org.jspecify.annotations.Nullable;

/** The fused {@link Architecture.Perceptron}. */
final class PerceptronNetwork extends FusedNetwork {
  private final TanhLayer first;
  private final TanhLayer second;
  private final Dense head;

  PerceptronNetwork(Architecture.Perceptron shape, int maxSteps) {
    first = new TanhLayer(layout, "first", shape.inputs(), shape.width(), maxSteps);
    second = new TanhLayer(layout, "second", shape.width(), shape.width(), maxSteps);
    head = Dense.head(layout, shape.width(), shape.outputs());
  }

  @Override
  public void forward(Weights weights, float[] inputs, int steps, float[] memory, float[] outputs) {
    first.forward(weights, inputs, steps);
    second.forward(weights, first.values, steps);
    head.forward(weights, second.values, outputs, steps);
  }

  @Override
  public void backward(
      Weights weights,
      float[] inputs,
      int steps,
      float[] outputGradient,
      float[] gradient,
      float @Nullable [] inputGradient) {
    head.backward(weights, second.values, outputGradient, steps, gradient, second.valueGradient);
    second.backward(weights, first.values, steps, gradient, first.valueGradient);
    first.backward(weights, inputs, steps, gradient, inputGradient);
  }
}
