package org.weft.agents.network.fused;

import org.jspecify.annotations.Nullable;

/**
 * One thread's working copy of an {@link Architecture}. It holds activations but no weights, and
 * allocates nothing once built. Inputs and outputs are laid out step after step.
 */
public abstract class FusedNetwork {
  final ParameterLayout layout = new ParameterLayout();

  /** The names and places of the parameters. */
  public final ParameterLayout layout() {
    return layout;
  }

  /** Runs a sequence, starting from a memory and leaving in it the memory after the last step. */
  public abstract void forward(
      Weights weights, float[] inputs, int steps, float[] memory, float[] outputs);

  /**
   * Differentiates the last {@link #forward}, through time as far back as its first step.
   *
   * @param gradient the gradient with respect to the parameters is added to it
   * @param inputGradient if given, is overwritten with the gradient with respect to the inputs
   */
  public abstract void backward(
      Weights weights,
      float[] inputs,
      int steps,
      float[] outputGradient,
      float[] gradient,
      float @Nullable [] inputGradient);
}
