/**
 * How messages travel between nodes: Kryo serialisation, large messages and announcements. Each
 * module registers its own messages through {@link org.weft.cluster.wire.MessageSet}.
 */
@NullMarked
package org.weft.cluster.wire;

import org.jspecify.annotations.NullMarked;
