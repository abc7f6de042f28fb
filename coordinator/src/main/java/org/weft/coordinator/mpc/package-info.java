/**
 * The model predictive controllers, with their forecast and their estimate of the model. They build
 * on the classic control laws, and use no actors.
 */
@NullMarked
package org.weft.coordinator.mpc;

import org.jspecify.annotations.NullMarked;
