package org.weft.learner.training;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes big-endian values for {@link Decoder}. Arrays and texts start with their length. */
final class Encoder {
  private ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

  Encoder putBytes(byte[] bytes) {
    room(bytes.length).put(bytes);
    return this;
  }

  Encoder putFlag(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
    return this;
  }

  Encoder putInt(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  /** Zigzag LEB128: one byte from −64 to 63, and more for larger numbers. */
  Encoder putSmallInt(int value) {
    int rest = (value << 1) ^ (value >> 31);
    for (; (rest & ~0x7F) != 0; rest >>>= 7) {
      room(1).put((byte) (rest | 0x80));
    }
    room(1).put((byte) rest);
    return this;
  }

  Encoder putLong(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  Encoder putDouble(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  Encoder putText(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return putInt(bytes.length).putBytes(bytes);
  }

  Encoder putFlags(boolean[] values) {
    putInt(values.length);
    for (boolean value : values) {
      putFlag(value);
    }
    return this;
  }

  Encoder putFloats(float[] values) {
    putInt(values.length);
    room(values.length * Float.BYTES).asFloatBuffer().put(values);
    buffer.position(buffer.position() + values.length * Float.BYTES);
    return this;
  }

  Encoder putDoubles(double[] values) {
    putInt(values.length);
    Arrays.stream(values).forEach(this::putDouble);
    return this;
  }

  byte[] toBytes() {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private ByteBuffer room(int bytes) {
    if (buffer.remaining() < bytes) {
      int capacity = Math.addExact(Math.multiplyExact(2, buffer.position()), bytes);
      buffer = ByteBuffer.allocate(capacity).put(buffer.flip());
    }
    return buffer;
  }
}
