package org.weft.learner.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.weft.environment.episode.PlantKind;
import org.weft.learner.trace.SeenTrace;
import org.weft.learner.trace.StoredTraces;
import org.weft.learner.trace.TraceFile;
import org.weft.learner.training.PolicyFuzzTest;
import org.weft.model.input.BadInputException;

/** Any bytes as a trace. The checksum is put right, so that they reach the decoder. */
public class TraceFuzzTest {
  static final Path RELEASE = Path.of("../cli/src/test/resources/release-86c0994");

  public static List<byte[]> seeds() {
    return List.of(
        new QueueRoad().file(1).toBytes(),
        StoredTraces.in(RELEASE.resolve("exploration/000001.trace")).content());
  }

  public static void fuzzerTestOneInput(byte[] input) {
    readOrRefuse("file.trace", input);
  }

  static void readOrRefuse(String name, byte[] input) {
    try {
      StoredTraces file = new StoredTraces(name, PolicyFuzzTest.withRightChecksum(input));
      for (RecordedEpisode episode : file.read(RecordedEpisode::new)) {
        assertThat(episode.statesBefore(episode.steps() - 1)).hasSameSizeAs(episode.bottlenecks);
      }
    } catch (BadInputException refused) {
      assertThat(refused.getMessage()).isNotBlank();
    }
  }

  @Test
  void aTraceIsReadAsItWasWritten() {
    TraceFile written = new QueueRoad().file(1);

    SeenTrace read = new StoredTraces("file.trace", written.toBytes()).read(trace -> trace).get(0);

    assertThat(read.steps())
        .usingRecursiveComparison()
        .isEqualTo(SeenTrace.of(written.scenario(), PlantKind.MICRO, written.trace()).steps());
    assertThat(TraceFile.Totals.read("file", written.toBytes())).isEqualTo(written.totals());
  }

  @Test
  void damagedScenarioTextIsBlamedOnTheFile() {
    byte[] content = seeds().get(1);
    content[new String(content, StandardCharsets.ISO_8859_1).indexOf("segments")] = 'x';

    StoredTraces file = new StoredTraces("file", PolicyFuzzTest.withRightChecksum(content));

    assertThatThrownBy(() -> file.read(trace -> trace))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("file: ");
  }
}
