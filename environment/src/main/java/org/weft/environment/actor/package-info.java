/**
 * The worker actor, and the environment actor that it starts for each episode. The environment
 * actor steps the road, and reaches its coordinator and agents on any node, within deadlines.
 */
@NullMarked
package org.weft.environment.actor;

import org.jspecify.annotations.NullMarked;
