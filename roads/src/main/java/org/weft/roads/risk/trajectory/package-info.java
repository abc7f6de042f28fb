/**
 * Finds the merges and diverges in trajectories, and the traffic around them (section 4.2.1, step
 * 2). It may use {@code model} alone.
 */
@NullMarked
package org.weft.roads.risk.trajectory;

import org.jspecify.annotations.NullMarked;
