/** The job queue, through which every command runs its simulations, on threads or on a cluster. */
@NullMarked
package org.weft.environment.job;

import org.jspecify.annotations.NullMarked;
