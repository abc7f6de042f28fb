/** Runs, comparisons, sweeps and trainings, and the folders that they write. It is not public. */
@NullMarked
package org.weft.api.study;

import org.jspecify.annotations.NullMarked;
