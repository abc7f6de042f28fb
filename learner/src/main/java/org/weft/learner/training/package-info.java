/** The recipe of a training, PPO, MADDPG and imitation, and policy files. It uses no actors. */
@NullMarked
package org.weft.learner.training;

import org.jspecify.annotations.NullMarked;
