/**
 * Turns loop-detector exports into a scenario and recordings to calibrate on. It may use {@code
 * model} and the package above.
 */
@NullMarked
package org.weft.roads.calibration.field;

import org.jspecify.annotations.NullMarked;
