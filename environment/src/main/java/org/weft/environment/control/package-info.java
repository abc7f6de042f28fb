/**
 * The paper's control step, with the guard and its alarms. It knows the road only through its
 * loops, and uses no actors.
 */
@NullMarked
package org.weft.environment.control;

import org.jspecify.annotations.NullMarked;
