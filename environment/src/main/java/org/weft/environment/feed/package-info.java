/**
 * Turns a feed of real detector data into loop samples, for shadow mode. A source gives pieces, the
 * parser gives readings, and {@link org.weft.environment.feed.Feed} decides when a sample is
 * complete.
 */
@NullMarked
package org.weft.environment.feed;

import org.jspecify.annotations.NullMarked;
