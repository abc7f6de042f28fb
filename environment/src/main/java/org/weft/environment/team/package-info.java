/** How the control loop reaches the coordinator and the agents, over links that can fail. */
@NullMarked
package org.weft.environment.team;

import org.jspecify.annotations.NullMarked;
