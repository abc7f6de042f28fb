/**
 * Checks the loops' samples, and estimates the traffic from them. It never reads the true traffic
 * or the faults.
 */
@NullMarked
package org.weft.environment.sensing;

import org.jspecify.annotations.NullMarked;
