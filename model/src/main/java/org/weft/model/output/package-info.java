/** Words counts, and writes files so that a crash leaves them whole and a failure names them. */
@NullMarked
package org.weft.model.output;

import org.jspecify.annotations.NullMarked;
