/** The coordinator, its actor, and the registry of the controllers that it can run. */
@NullMarked
package org.weft.coordinator;

import org.jspecify.annotations.NullMarked;
