/**
 * The paper's control step, from observation to reward, with the guard and the team whose links can
 * fail. It uses no actors.
 */
@NullMarked
package org.weft.environment.control;

import org.jspecify.annotations.NullMarked;
