/** Runs this module's tasks on the job queue, and keeps their results in the result store. */
@NullMarked
package org.weft.roads.work;

import org.jspecify.annotations.NullMarked;
