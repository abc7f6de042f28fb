/**
 * One episode: the control loop on a plant, with a team whose links can fail. It uses no actors.
 */
@NullMarked
package org.weft.environment.episode;

import org.jspecify.annotations.NullMarked;
