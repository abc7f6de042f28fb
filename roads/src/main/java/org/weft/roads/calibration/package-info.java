/** Calibrates the traffic models on recordings, and scores them on others (section 4.1.2). */
@NullMarked
package org.weft.roads.calibration;

import org.jspecify.annotations.NullMarked;
