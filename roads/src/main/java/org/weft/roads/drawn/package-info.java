/**
 * Draws random scenarios for training and validation. It uses the model module only, and runs no
 * simulation.
 */
@NullMarked
package org.weft.roads.drawn;

import org.jspecify.annotations.NullMarked;
