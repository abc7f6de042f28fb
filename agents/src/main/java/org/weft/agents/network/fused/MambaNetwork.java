package org.weft.agents.network.fused;

import org.jspecify.annotations.Nullable;

/**
 * The fused {@link Architecture.Mamba}. Only the scan runs step by step; every projection takes the
 * whole sequence as one matrix.
 */
final class MambaNetwork extends FusedNetwork {
  private final int width;
  private final int channels;
  private final TanhLayer embedding;
  private final LayerNorm norm;
  private final Dense toSignal;
  private final Dense toGate;
  private final CausalConvolution convolution;
  private final SelectiveScan scan;
  private final Dense toMixed;
  private final Dense head;

  private final float[] normed;
  private final float[] signal;
  private final float[] signalSigmoid;
  private final float[] gate;
  private final float[] gateSigmoid;
  private final float[] scanned;
  private final float[] gated;
  private final float[] mixed;

  private final float[] dNormed;
  private final float[] dSignal;
  private final float[] dGate;
  private final float[] dScanned;

  MambaNetwork(Architecture.Mamba shape, int maxSteps) {
    width = shape.width();
    channels = shape.channels();
    embedding = new TanhLayer(layout, "embedding", shape.inputs(), width, maxSteps);
    norm = new LayerNorm(layout, width, maxSteps);
    toSignal = Dense.projection(layout, "signal", width, channels);
    toGate = Dense.projection(layout, "gate", width, channels);
    convolution = new CausalConvolution(layout, channels, maxSteps);
    scan = new SelectiveScan(layout, channels, shape.states(), maxSteps);
    toMixed = Dense.projection(layout, "mix", channels, width);
    head = Dense.head(layout, width, shape.outputs());

    normed = new float[maxSteps * width];
    mixed = new float[normed.length];
    dNormed = new float[normed.length];
    signal = new float[maxSteps * channels];
    signalSigmoid = new float[signal.length];
    gate = new float[signal.length];
    gateSigmoid = new float[signal.length];
    scanned = new float[signal.length];
    gated = new float[signal.length];
    dSignal = new float[signal.length];
    dGate = new float[signal.length];
    dScanned = new float[signal.length];
  }

  @Override
  public void forward(Weights weights, float[] inputs, int steps, float[] memory, float[] outputs) {
    int length = steps * channels;
    embedding.forward(weights, inputs, steps);
    norm.forward(weights, embedding.values, normed, steps);

    toSignal.forward(weights, normed, signal, steps);
    convolution.forward(weights, signal, steps, memory);
    Activations.silu(signal, signalSigmoid, length);
    scan.forward(weights, signal, steps, memory, scanned);

    toGate.forward(weights, normed, gate, steps);
    Activations.silu(gate, gateSigmoid, length);
    Vectors.multiply(scanned, 0, gate, 0, gated, 0, length);

    toMixed.forward(weights, gated, mixed, steps);
    Vectors.add(embedding.values, 0, mixed, 0, steps * width);
    head.forward(weights, mixed, outputs, steps);
  }

  @Override
  public void backward(
      Weights weights,
      float[] inputs,
      int steps,
      float[] outputGradient,
      float[] gradient,
      float @Nullable [] inputGradient) {
    int length = steps * channels;
    // The residual connection hands the gradient with respect to the mixed values straight to the
    // embedding.
    float[] dMixed = embedding.valueGradient;
    head.backward(weights, mixed, outputGradient, steps, gradient, dMixed);
    toMixed.backward(weights, gated, dMixed, steps, gradient, dGate);

    Vectors.multiply(dGate, 0, gate, 0, dScanned, 0, length);
    Vectors.multiply(dGate, 0, scanned, 0, dGate, 0, length);
    Activations.siluBackward(gate, gateSigmoid, dGate, length);
    toGate.backward(weights, normed, dGate, steps, gradient, dNormed);

    scan.backward(weights, signal, dScanned, steps, gradient, dSignal);
    Activations.siluBackward(signal, signalSigmoid, dSignal, length);
    convolution.backward(weights, dSignal, steps, gradient);
    toSignal.backwardAdding(weights, normed, dSignal, steps, gradient, dNormed);

    norm.backward(weights, dNormed, steps, gradient);
    Vectors.add(dNormed, 0, embedding.valueGradient, 0, steps * width);
    embedding.backward(weights, inputs, steps, gradient, inputGradient);
  }
}
