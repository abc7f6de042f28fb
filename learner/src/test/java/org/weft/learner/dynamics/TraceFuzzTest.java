package org.weft.learner.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.weft.learner.training.PolicyFuzzTest;
import org.weft.learner.training.TraceFile;
import org.weft.model.input.BadInputException;

/** Any bytes as a trace. The checksum is put right, so that they reach the decoder. */
public class TraceFuzzTest {
  public static List<byte[]> seeds() {
    return List.of(QueueRoad.file(1).toBytes());
  }

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      RecordedEpisode episode =
          new RecordedEpisode(TraceFile.read("file", PolicyFuzzTest.withRightChecksum(input)));
      assertThat(episode.statesBefore(episode.steps() - 1)).hasSameSizeAs(episode.bottlenecks);
    } catch (BadInputException refused) {
      assertThat(refused.getMessage()).isNotBlank();
    }
  }

  @Test
  void aTraceIsReadAsItWasWritten() {
    byte[] content = seeds().get(0);

    TraceFile file = TraceFile.read("file", content);

    assertThat(file.trace()).usingRecursiveComparison().isEqualTo(QueueRoad.file(1).trace());
    assertThat(file.toBytes()).isEqualTo(content);
  }

  @Test
  void damagedScenarioTextIsBlamedOnTheFile() {
    byte[] content = seeds().get(0);
    content[new String(content, StandardCharsets.ISO_8859_1).indexOf("segments")] = 'x';

    assertThatThrownBy(() -> TraceFile.read("file", PolicyFuzzTest.withRightChecksum(content)))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("file: ");
  }
}
