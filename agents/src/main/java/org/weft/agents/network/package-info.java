/**
 * A policy's inputs, weights and inference, and the rollouts that train it. Agents and the learner
 * share them.
 */
@NullMarked
package org.weft.agents.network;

import org.jspecify.annotations.NullMarked;
