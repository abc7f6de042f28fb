/** The paper's control step, from observation to reward, and the guard. It uses no actors. */
@NullMarked
package org.weft.environment.control;

import org.jspecify.annotations.NullMarked;
