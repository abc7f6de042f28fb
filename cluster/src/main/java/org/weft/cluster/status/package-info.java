/** What a node says about itself and its work, for {@code weft status}. */
@NullMarked
package org.weft.cluster.status;

import org.jspecify.annotations.NullMarked;
