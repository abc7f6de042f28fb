package org.weft.learner.training;

/**
 * A learner between two updates.
 *
 * @param episodes how many episodes it has learnt from
 * @param trainer weights, optimiser, normaliser and schedule
 * @param policy the policy file
 * @param previousPolicy the policy file before the last update, which overlapped collection needs
 */
public record LearnerSnapshot(int episodes, byte[] trainer, byte[] policy, byte[] previousPolicy) {}
