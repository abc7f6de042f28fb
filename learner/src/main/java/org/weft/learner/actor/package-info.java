/**
 * Runs a training over a cluster: the learner's actor and messages, and the submitter's loop, which
 * hands out episodes and keeps checkpoints. It holds no learning logic.
 */
@NullMarked
package org.weft.learner.actor;

import org.jspecify.annotations.NullMarked;
