package org.weft.cluster.wire;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.Pool;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.ActorSystem;

/** Turns messages into bytes and back. Any thread may use it. */
final class MessageCodec {
  static final int MAX_BYTES = 512 << 20;

  private static final int FIRST_BUFFER_BYTES = 512;

  private final Pool<Kryo> pool;

  MessageCodec(ActorSystem<?> system) {
    pool =
        new Pool<>(true, false, 8) {
          @Override
          protected Kryo create() {
            return new MessageKryo(ActorRefResolver.get(system));
          }
        };
  }

  byte[] encode(Message message) {
    Kryo kryo = pool.obtain();
    Output output = new Output(FIRST_BUFFER_BYTES, MAX_BYTES);
    kryo.writeClassAndObject(output, message);
    pool.free(kryo);
    return output.toBytes();
  }

  /**
   * Reads exactly one message.
   *
   * @throws RuntimeException if the bytes are anything else
   */
  Message decode(byte[] bytes) {
    Kryo kryo = pool.obtain();
    Input input = new Input(bytes);
    // Every element takes a byte, so no claimed length may exceed the payload's.
    input.setMaxArraySize(bytes.length);
    Object read = kryo.readClassAndObject(input);
    // An instance that has thrown is left to the garbage collector.
    pool.free(kryo);
    if (read instanceof Message message && input.position() == bytes.length) {
      return message;
    }
    throw new KryoException("The payload is not one of Weft's messages.");
  }
}
