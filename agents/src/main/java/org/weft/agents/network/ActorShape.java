package org.weft.agents.network;

import org.weft.agents.network.fused.Architecture;

/**
 * The kind and size of an agent's network. Sizes are multiples of 8.
 *
 * @param inputs what it observes
 * @param mamba whether it is Eq. 52's Mamba cell, or else a perceptron without memory
 * @param width units in a hidden layer
 * @param channels channels inside the Mamba block
 * @param states numbers that each channel remembers
 */
public record ActorShape(InputSet inputs, boolean mamba, int width, int channels, int states) {
  /** The network with this shape. Its outputs are those of {@link Gaussian}. */
  public Architecture architecture() {
    return mamba
        ? new Architecture.Mamba(inputs.size(), width, channels, states, Gaussian.OUTPUTS)
        : new Architecture.Perceptron(inputs.size(), width, Gaussian.OUTPUTS);
  }
}
