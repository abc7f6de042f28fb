package org.weft.agents.network;

/**
 * All that one agent needs in order to act. Its arrays must not be changed.
 *
 * @param shape the network
 * @param weights the network's parameters
 * @param scaling standardises the network's inputs
 * @param fixedDeviation 0 where the network chooses its own deviation, as under PPO. Otherwise the
 *     policy is MADDPG's: the tanh of the first output, explored with this much noise
 * @param residual what its actions stand for
 */
public record AgentPolicy(
    ActorShape shape,
    float[] weights,
    InputScaling scaling,
    double fixedDeviation,
    ResidualForm residual) {}
