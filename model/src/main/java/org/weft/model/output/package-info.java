/** Writing files. */
@NullMarked
package org.weft.model.output;

import org.jspecify.annotations.NullMarked;
