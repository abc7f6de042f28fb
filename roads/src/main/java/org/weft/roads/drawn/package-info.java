/** Draws random scenarios for training and validation. It runs no simulation. */
@NullMarked
package org.weft.roads.drawn;

import org.jspecify.annotations.NullMarked;
