/**
 * What a worker runs. A job describes one episode, which is the control loop on a plant from the
 * scenario's start to its end, and leaves an outcome. It uses no actors.
 */
@NullMarked
package org.weft.environment.episode;

import org.jspecify.annotations.NullMarked;
