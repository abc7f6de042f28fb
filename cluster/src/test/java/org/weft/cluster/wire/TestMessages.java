package org.weft.cluster.wire;

import java.util.List;

/** A message of the tests' own, registered as any module registers its messages. */
public final class TestMessages implements MessageSet {
  /** Arrays of several types. */
  public record Payload(byte[] bytes, boolean[] flags, float[][] weights) implements Message {}

  @Override
  public List<Class<?>> messageTypes() {
    return List.of(Payload.class);
  }
}
