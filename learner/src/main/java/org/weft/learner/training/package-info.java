/** PPO, MADDPG and imitation, and the formats of policies and traces. It uses no actors. */
@NullMarked
package org.weft.learner.training;

import org.jspecify.annotations.NullMarked;
