package org.weft.agents.network;

import org.weft.agents.network.fused.FusedNetwork;
import org.weft.agents.network.fused.Weights;

/** One agent's running policy (Eq. 52), with its memory. One thread at a time uses it. */
public final class PolicyNetwork {
  private final AgentPolicy policy;
  private final FusedNetwork network;
  private final Weights weights;
  private final float[] memory;
  private final float[] inputs;
  private final float[] outputs = new float[Gaussian.OUTPUTS];

  /** Starts with an empty memory. */
  public PolicyNetwork(AgentPolicy policy) {
    this.policy = policy;
    inputs = new float[policy.shape().inputs().size()];
    network = policy.shape().architecture().newNetwork(1);
    weights = new Weights(network.layout(), policy.weights());
    memory = new float[policy.shape().architecture().memory()];
  }

  /**
   * Takes one step, and remembers it.
   *
   * @param observation the values of its {@link InputSet}
   * @param noise a standard normal draw when exploring, and 0 otherwise
   */
  public Action act(float[] observation, double noise) {
    if (observation.length != inputs.length) {
      throw new IllegalArgumentException(
          "An observation has " + inputs.length + " values, not " + observation.length + ".");
    }
    policy.scaling().apply(observation, 0, inputs, 0);
    network.forward(weights, inputs, 1, memory, outputs);
    boolean isFixed = policy.fixedDeviation() > 0;
    double mean = isFixed ? StrictMath.tanh(outputs[0]) : outputs[0];
    double logDeviation =
        isFixed ? StrictMath.log(policy.fixedDeviation()) : Gaussian.logDeviation(outputs[1]);
    return new Action(
        (float) (mean + noise * StrictMath.exp(logDeviation)),
        (float) Gaussian.logDensity(noise, logDeviation));
  }
}
