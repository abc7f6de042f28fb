package org.weft.learner.format;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * Reads what {@link Encoder} wrote. Anything malformed throws {@link IllegalArgumentException}, and
 * no array is made larger than the file.
 */
public final class Decoder {
  private final ByteBuffer buffer;

  public Decoder(ByteBuffer buffer) {
    this.buffer = buffer;
  }

  public static void require(boolean wellFormed) {
    if (!wellFormed) {
      throw new IllegalArgumentException("The content is malformed.");
    }
  }

  public boolean getFlag() {
    return holding(1).get() != 0;
  }

  public int getInt() {
    return holding(Integer.BYTES).getInt();
  }

  public int getInt(int min, int max) {
    int value = getInt();
    require(value >= min && value <= max);
    return value;
  }

  public int getSmallInt() {
    int zigzag = 0;
    for (int shift = 0; ; shift += 7) {
      require(shift < Integer.SIZE);
      byte next = holding(1).get();
      zigzag |= (next & 0x7F) << shift;
      if (next >= 0) {
        return (zigzag >>> 1) ^ -(zigzag & 1);
      }
    }
  }

  public long getLong() {
    return holding(Long.BYTES).getLong();
  }

  public double getDouble() {
    double value = holding(Double.BYTES).getDouble();
    require(Double.isFinite(value));
    return value;
  }

  public String getText() {
    return new String(getBytes(), StandardCharsets.UTF_8);
  }

  /** Bytes that follow their length. */
  public byte[] getBytes() {
    byte[] bytes = new byte[getLength(1)];
    buffer.get(bytes);
    return bytes;
  }

  public boolean[] getFlags() {
    boolean[] values = new boolean[getLength(1)];
    for (int i = 0; i < values.length; i++) {
      values[i] = getFlag();
    }
    return values;
  }

  public float[] getFloats() {
    float[] values = new float[getLength(Float.BYTES)];
    buffer.asFloatBuffer().get(values);
    buffer.position(buffer.position() + values.length * Float.BYTES);
    return values;
  }

  /** Exactly so many finite numbers. */
  public float[] getFloats(int length) {
    float[] values = getFloats();
    require(values.length == length);
    for (float value : values) {
      require(Float.isFinite(value));
    }
    return values;
  }

  public double[] getDoubles(int length) {
    require(getInt() == length);
    double[] values = new double[length];
    Arrays.setAll(values, i -> getDouble());
    return values;
  }

  /** How many items follow, each of at least so many bytes. */
  public int getLength(int itemBytes) {
    int length = getInt();
    require(length >= 0 && length <= buffer.remaining() / itemBytes);
    return length;
  }

  public void requireRemaining(long bytes) {
    require(buffer.remaining() >= bytes);
  }

  public void requireEnd() {
    require(!buffer.hasRemaining());
  }

  private ByteBuffer holding(int bytes) {
    requireRemaining(bytes);
    return buffer;
  }
}
