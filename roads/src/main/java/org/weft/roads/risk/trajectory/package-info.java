/**
 * Finds the merges and diverges in trajectories, and the traffic around them (section 4.2.1, step
 * 2).
 */
@NullMarked
package org.weft.roads.risk.trajectory;

import org.jspecify.annotations.NullMarked;
