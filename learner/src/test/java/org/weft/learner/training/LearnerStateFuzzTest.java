package org.weft.learner.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.weft.model.input.BadInputException;

/** Any bytes as the learner's part of a checkpoint, with the checksum put right. */
public class LearnerStateFuzzTest {
  public static List<byte[]> seeds() {
    return PolicyFuzzTest.trainers()
        .map(
            learner -> {
              learner.update(
                  RandomRollouts.onFirstRoad(
                      List.of(RandomRollouts.rollout(learner.policy(), 0, 2))));
              return learner.checkpoint();
            })
        .toList();
  }

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      assertThat(read(input).policy().agents()).hasSize(4);
    } catch (BadInputException refused) {
      assertThat(refused).hasMessageStartingWith("file: ");
    }
  }

  @Test
  void everySeedIsRead() {
    assertThat(seeds()).allMatch(seed -> read(seed).episodes() == 1);
  }

  private static Learner read(byte[] input) {
    return Learner.restore(
        List.of(PolicyFuzzTest.SCENARIO),
        "file",
        PolicyFuzzTest.withRightChecksum(input),
        8,
        WarmStart.NONE);
  }
}
