/** The part of the command line that a roadside box has too: {@code weft node} and its frame. */
@NullMarked
package org.weft.cluster.command;

import org.jspecify.annotations.NullMarked;
