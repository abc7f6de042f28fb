package org.weft.cluster.wire;

import java.io.NotSerializableException;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/** Pekko's way to Kryo. Pekko drops a payload that this refuses, and keeps the connection. */
public final class KryoSerializer extends SerializerWithStringManifest {
  private static final int IDENTIFIER = 0x57454654;

  private final MessageCodec codec;

  /** Called by Pekko at start-up. */
  public KryoSerializer(ExtendedActorSystem system) {
    codec = new MessageCodec(Adapter.toTyped(system));
  }

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object message) {
    return "";
  }

  @Override
  public byte[] toBinary(Object message) {
    return codec.encode((Message) message);
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    try {
      return codec.decode(bytes);
    } catch (RuntimeException refused) {
      throw new NotSerializableException("Refused a payload: " + refused.getMessage());
    }
  }
}
