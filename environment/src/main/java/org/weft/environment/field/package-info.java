/**
 * Reads the rows of detector data from real roads, in the layouts that agencies export. Calibration
 * and shadow mode share these readers, and each decides for itself what to keep.
 */
@NullMarked
package org.weft.environment.field;

import org.jspecify.annotations.NullMarked;
