package org.weft.agents.network;

/**
 * One draw from an agent's policy.
 *
 * @param value not yet clipped to [-1, 1], nor multiplied by the residual's scale
 * @param logProbability the logarithm of the policy's density at the value
 */
public record Action(float value, float logProbability) {}
