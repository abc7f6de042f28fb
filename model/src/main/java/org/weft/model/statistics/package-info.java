/** Means and ratios with their 95% intervals, for tables and reports. It uses no other module. */
@NullMarked
package org.weft.model.statistics;

import org.jspecify.annotations.NullMarked;
