/**
 * Model-based policy search: a dynamics model is fitted to traces, a teacher is optimised through
 * it, and the agents imitate the teacher. It may use the training and engine packages.
 */
@NullMarked
package org.weft.learner.dynamics;

import org.jspecify.annotations.NullMarked;
