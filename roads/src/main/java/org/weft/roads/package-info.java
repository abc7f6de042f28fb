/** Imports, draws and calibrates a road, and estimates its risk. */
@NullMarked
package org.weft.roads;

import org.jspecify.annotations.NullMarked;
