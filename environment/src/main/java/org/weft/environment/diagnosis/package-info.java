/** Finds an episode's bottlenecks in its true traffic, and shares its delay out to them. */
@NullMarked
package org.weft.environment.diagnosis;

import org.jspecify.annotations.NullMarked;
