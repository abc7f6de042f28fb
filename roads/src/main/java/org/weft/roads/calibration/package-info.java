/**
 * Fits the traffic models to recordings, and scores them on others (section 4.1.2). It may use
 * {@code model}, Hipparchus and Jackson, and knows nothing of SUMO.
 */
@NullMarked
package org.weft.roads.calibration;

import org.jspecify.annotations.NullMarked;
