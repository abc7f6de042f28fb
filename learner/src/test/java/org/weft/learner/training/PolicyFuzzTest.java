package org.weft.learner.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.weft.agents.network.TeamPolicy;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** Any bytes as a policy file. The checksum is put right, so that they reach the decoder. */
public class PolicyFuzzTest {
  /** Tiny networks, so that a change is likely to hit a size and not a weight. */
  static final Scenario SCENARIO =
      Scenarios.load(
          "weave",
          "learner.threads=1",
          "learner.maddpg.buffer-steps=100",
          "learner.network={actor-width=8, mamba-channels=8, mamba-states=8, critic-width=8,"
              + " attention-heads=1}");

  public static List<byte[]> seeds() {
    return trainers().map(Learner::policyFile).toList();
  }

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      assertThat(read(withRightChecksum(input)).agents()).hasSize(4);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageStartingWith("file: ");
    }
  }

  @Test
  void everySeedIsRead() {
    assertThat(seeds()).allMatch(seed -> read(withRightChecksum(seed)).agents().size() == 4);
  }

  static Stream<Learner> trainers() {
    return Stream.of(Algorithm.values())
        .map(algorithm -> Learner.start(SCENARIO, "c", algorithm, 1, 8, Optional.empty()));
  }

  public static byte[] withRightChecksum(byte[] input) {
    byte[] content = input.clone();
    int end = content.length - Integer.BYTES;
    if (end >= 0) {
      CRC32C checksum = new CRC32C();
      checksum.update(content, 0, end);
      ByteBuffer.wrap(content).putInt(end, (int) checksum.getValue());
    }
    return content;
  }

  private static TeamPolicy read(byte[] content) {
    return PolicyFile.open("file", content, SCENARIO, "c");
  }
}
