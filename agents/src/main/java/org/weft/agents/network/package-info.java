/**
 * Policies, rollouts and an agent's inference, shared by agents and the learner. It may use only
 * the fused kernels.
 */
@NullMarked
package org.weft.agents.network;

import org.jspecify.annotations.NullMarked;
