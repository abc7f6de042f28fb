/** The guard's rules that the MPC must foresee. */
@NullMarked
package org.weft.model.guard;

import org.jspecify.annotations.NullMarked;
