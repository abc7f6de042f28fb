/**
 * The cluster-sharded learner's actor and messages, and a submitter's link to it. It holds no
 * learning logic.
 */
@NullMarked
package org.weft.learner.actor;

import org.jspecify.annotations.NullMarked;
