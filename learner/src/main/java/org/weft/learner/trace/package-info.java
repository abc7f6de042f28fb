/** Stored traces of every format, and the agents' inputs that are computed from them. */
@NullMarked
package org.weft.learner.trace;

import org.jspecify.annotations.NullMarked;
