/** The files that every folder of results has: its summary and its scenario. */
@NullMarked
package org.weft.environment.results;

import org.jspecify.annotations.NullMarked;
