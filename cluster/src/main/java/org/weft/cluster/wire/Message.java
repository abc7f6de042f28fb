package org.weft.cluster.wire;

import org.apache.pekko.actor.NoSerializationVerificationNeeded;

/** A message that Kryo serialises. It holds only records, enums, lists, maps and arrays. */
public interface Message {
  /** A message that never leaves its node. */
  interface Local extends Message, NoSerializationVerificationNeeded {}
}
