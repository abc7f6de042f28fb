/** The worker and environment actors, which carry episodes across nodes and add deadlines. */
@NullMarked
package org.weft.environment.actor;

import org.jspecify.annotations.NullMarked;
