/** Words counts, and writes files so that a crash leaves them whole. It uses the JDK alone. */
@NullMarked
package org.weft.model.output;

import org.jspecify.annotations.NullMarked;
