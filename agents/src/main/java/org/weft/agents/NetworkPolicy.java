package org.weft.agents;

import java.util.SplittableRandom;
import org.weft.agents.network.Action;
import org.weft.agents.network.AgentPolicy;
import org.weft.agents.network.PolicyNetwork;

/** An agent's own network (Eq. 52), with its memory and its exploration. */
public final class NetworkPolicy implements Policy {
  private final PolicyNetwork network;
  private final int actuator;
  private final Exploration exploration;

  /**
   * The noise on an agent's actions.
   *
   * @param sign 0 to take the mean action, 1 to sample, or -1 for the opposite of each sample
   * @param seed the seed of the samples
   */
  public record Exploration(int sign, long seed) {
    /** The mean action. */
    public static final Exploration NONE = new Exploration(0, 0);
  }

  /** A policy with empty memory. */
  public NetworkPolicy(AgentPolicy weights, int actuator, Exploration exploration) {
    network = new PolicyNetwork(weights);
    this.actuator = actuator;
    this.exploration = exploration;
  }

  @Override
  public Action act(int step, float[] inputs) {
    return network.act(inputs, noiseAt(step));
  }

  /** A sample depends on the step alone, so a crash does not shift the later ones. */
  private double noiseAt(int step) {
    if (exploration.sign() == 0) {
      return 0;
    }
    long place = ((long) actuator << 32) | step;
    long seed = new SplittableRandom(exploration.seed()).nextLong() ^ place;
    return exploration.sign() * new SplittableRandom(seed).nextGaussian();
  }
}
