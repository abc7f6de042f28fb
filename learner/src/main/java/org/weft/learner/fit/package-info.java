/** Gradient descent that can stop after any update, move to another machine and go on. */
@NullMarked
package org.weft.learner.fit;

import org.jspecify.annotations.NullMarked;
