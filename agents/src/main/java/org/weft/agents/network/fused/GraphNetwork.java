package org.weft.agents.network.fused;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The fused {@link Architecture.Graph}. A row is one node at one step. */
final class GraphNetwork extends FusedNetwork {
  private final int nodes;
  private final int features;
  private final int width;
  private final TanhLayer encoder;
  private final Dense toSource;
  private final Dense toTarget;
  private final CliqueAttention attention;
  private final LayerNorm norm;
  private final Dense toResidual;
  private final TanhLayer hidden;
  private final Dense head;

  private final boolean[] present;
  private final float[] poolShare;
  private final float[] source;
  private final float[] target;
  private final float[] messages;
  private final float[] updated;
  private final float[] pooled;

  private final float[] dSource;
  private final float[] dTarget;
  private final float[] dUpdated;
  private final float[] dPooled;

  GraphNetwork(Architecture.Graph shape, int maxSteps) {
    nodes = shape.cliques().size();
    features = shape.features();
    width = shape.width();
    int maxRows = maxSteps * nodes;
    encoder = new TanhLayer(layout, "encoder", features, width, maxRows);
    toSource = Dense.projection(layout, "source", width, width);
    toTarget = Dense.projection(layout, "target", width, width);
    attention = new CliqueAttention(layout, shape, maxSteps);
    norm = new LayerNorm(layout, width, maxRows);
    toResidual = Dense.projection(layout, "residual", width, width);
    hidden = new TanhLayer(layout, "hidden", width, width, maxSteps);
    head = Dense.head(layout, width, 1);

    present = new boolean[maxRows];
    poolShare = new float[maxRows];
    source = new float[maxRows * width];
    target = new float[source.length];
    messages = new float[source.length];
    updated = new float[source.length];
    dSource = new float[source.length];
    dTarget = new float[source.length];
    dUpdated = new float[source.length];
    pooled = new float[maxSteps * width];
    dPooled = new float[pooled.length];
  }

  @Override
  public void forward(Weights weights, float[] inputs, int steps, float[] memory, float[] outputs) {
    int rows = steps * nodes;
    readPresence(inputs, steps);
    encoder.forward(weights, inputs, rows);
    toSource.forward(weights, encoder.values, source, rows);
    toTarget.forward(weights, encoder.values, target, rows);
    attention.forward(weights, source, target, present, rows, messages);

    // Eq. 54.
    norm.forward(weights, messages, messages, rows);
    toResidual.forward(weights, encoder.values, updated, rows);
    Vectors.add(messages, 0, updated, 0, rows * width);

    // Eq. 55.
    Arrays.fill(pooled, 0, steps * width, 0);
    for (int row = 0; row < rows; row++) {
      Vectors.addScaled(poolShare[row], updated, row * width, pooled, row / nodes * width, width);
    }
    hidden.forward(weights, pooled, steps);
    head.forward(weights, hidden.values, outputs, steps);
  }

  @Override
  public void backward(
      Weights weights,
      float[] inputs,
      int steps,
      float[] outputGradient,
      float[] gradient,
      float @Nullable [] inputGradient) {
    int rows = steps * nodes;
    head.backward(weights, hidden.values, outputGradient, steps, gradient, hidden.valueGradient);
    hidden.backward(weights, pooled, steps, gradient, dPooled);
    Arrays.fill(dUpdated, 0, rows * width, 0);
    for (int row = 0; row < rows; row++) {
      Vectors.addScaled(poolShare[row], dPooled, row / nodes * width, dUpdated, row * width, width);
    }

    float[] dEncoded = encoder.valueGradient;
    toResidual.backward(weights, encoder.values, dUpdated, rows, gradient, dEncoded);
    norm.backward(weights, dUpdated, rows, gradient);
    attention.backward(weights, source, dUpdated, rows, gradient, dSource, dTarget);
    toSource.backwardAdding(weights, encoder.values, dSource, rows, gradient, dEncoded);
    toTarget.backwardAdding(weights, encoder.values, dTarget, rows, gradient, dEncoded);
    encoder.backward(weights, inputs, rows, gradient, inputGradient);
  }

  private void readPresence(float[] inputs, int steps) {
    for (int first = 0; first < steps * nodes; first += nodes) {
      int count = 0;
      for (int row = first; row < first + nodes; row++) {
        present[row] = inputs[(row + 1) * features - 1] > 0.5f;
        count += present[row] ? 1 : 0;
      }
      for (int row = first; row < first + nodes; row++) {
        poolShare[row] = present[row] ? 1f / count : 0;
      }
    }
  }
}
