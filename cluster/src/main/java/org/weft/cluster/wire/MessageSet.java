package org.weft.cluster.wire;

import java.util.List;

/** One module's messages. A module lists its set for {@link java.util.ServiceLoader}. */
public interface MessageSet {
  /** The types that it sends. The types that these hold, or permit, are found from them. */
  List<Class<?>> messageTypes();
}
