package org.weft.learner.format;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes big-endian values for {@link Decoder}. Arrays and texts start with their length. */
public final class Encoder {
  private ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

  public Encoder putBytes(byte[] bytes) {
    room(bytes.length).put(bytes);
    return this;
  }

  public Encoder putFlag(boolean value) {
    room(1).put((byte) (value ? 1 : 0));
    return this;
  }

  public Encoder putInt(int value) {
    room(Integer.BYTES).putInt(value);
    return this;
  }

  /** Zigzag LEB128: one byte from −64 to 63, and more for larger numbers. */
  public Encoder putSmallInt(int value) {
    int rest = (value << 1) ^ (value >> 31);
    for (; (rest & ~0x7F) != 0; rest >>>= 7) {
      room(1).put((byte) (rest | 0x80));
    }
    room(1).put((byte) rest);
    return this;
  }

  public Encoder putLong(long value) {
    room(Long.BYTES).putLong(value);
    return this;
  }

  public Encoder putDouble(double value) {
    room(Double.BYTES).putDouble(value);
    return this;
  }

  public Encoder putText(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return putInt(bytes.length).putBytes(bytes);
  }

  public Encoder putFlags(boolean[] values) {
    putInt(values.length);
    for (boolean value : values) {
      putFlag(value);
    }
    return this;
  }

  public Encoder putFloats(float[] values) {
    putInt(values.length);
    room(values.length * Float.BYTES).asFloatBuffer().put(values);
    buffer.position(buffer.position() + values.length * Float.BYTES);
    return this;
  }

  public Encoder putDoubles(double[] values) {
    putInt(values.length);
    Arrays.stream(values).forEach(this::putDouble);
    return this;
  }

  public byte[] toBytes() {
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
