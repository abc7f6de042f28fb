/** A road's loop detectors: where they lie, and what they report. */
@NullMarked
package org.weft.model.loop;

import org.jspecify.annotations.NullMarked;
