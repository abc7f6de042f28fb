package org.weft.learner.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.weft.environment.episode.Trace;
import org.weft.learner.training.PolicyFuzzTest;
import org.weft.learner.training.TraceArchive;
import org.weft.learner.training.TraceFile;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;

/** Any bytes as an archive of traces. The checksum is put right, so that they reach the decoder. */
public class TraceArchiveFuzzTest {
  private static final float ROUNDING = 1f / 512;

  public static List<byte[]> seeds() {
    return List.of(TraceArchive.write(List.of(QueueRoad.file(1), QueueRoad.file(2))));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      byte[] content = PolicyFuzzTest.withRightChecksum(input);
      for (RecordedEpisode episode : TraceArchive.read("file", content, RecordedEpisode::new)) {
        assertThat(episode.statesBefore(episode.steps() - 1)).hasSameSizeAs(episode.bottlenecks);
      }
    } catch (BadInputException refused) {
      assertThat(refused.getMessage()).isNotBlank();
    }
  }

  @Test
  void tracesAreReadAsTheyWereWrittenButForRounding() {
    List<TraceFile> written = IntStream.range(0, 5).mapToObj(QueueRoad::file).toList();
    byte[] content = TraceArchive.write(written);

    List<TraceFile> read = TraceArchive.read("file", content, Function.identity());

    assertThat(read).hasSameSizeAs(written);
    ScenarioBundle stored = Scenario.ofStored(QueueRoad.SCENARIO.bundle()).bundle();
    for (int e = 0; e < read.size(); e++) {
      assertThat(read.get(e).scenario().bundle().sameAs(stored)).isTrue();
      assertThat(read.get(e).plant()).isEqualTo(written.get(e).plant());
      for (int s = 0; s < QueueRoad.SCENARIO.timing().steps(); s++) {
        assertClose(read.get(e).trace().steps().get(s), written.get(e).trace().steps().get(s));
      }
    }
    assertThat(TraceArchive.write(read)).isEqualTo(content);
  }

  @Test
  void changedBytesGiveTracesOrARefusal() {
    byte[] whole = seeds().get(0);
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      byte[] changed = whole.clone();
      changed[random.nextInt(changed.length)] ^= (byte) (1 << random.nextInt(8));

      assertThatThrownBy(() -> TraceArchive.read("file", changed, Function.identity()))
          .isInstanceOf(BadInputException.class);
      fuzzerTestOneInput(changed);
    }
  }

  @Test
  void aTruncatedArchiveIsCalledDamaged() {
    byte[] whole = seeds().get(0);
    byte[] cut = PolicyFuzzTest.withRightChecksum(Arrays.copyOf(whole, whole.length - 20));

    assertThatThrownBy(() -> TraceArchive.read("file", cut, Function.identity()))
        .hasMessageStartingWith("file: this trace archive is damaged");
  }

  private static void assertClose(Trace.Step read, Trace.Step written) {
    for (int agent = 0; agent < written.inputs().length; agent++) {
      assertThat(read.inputs()[agent]).containsExactly(written.inputs()[agent], within(ROUNDING));
    }
    assertThat(read.commands()).containsExactly(written.commands(), within(ROUNDING));
    assertThat(read.commands()[QueueRoad.OUTER_SIGN])
        .isEqualTo(written.commands()[QueueRoad.OUTER_SIGN]);
    assertThat(read.arrivals()).isDeepEqualTo(written.arrivals());
    assertThat(read.entered()).containsExactly(written.entered(), within(ROUNDING));
    assertThat(read.onSegments()).containsExactly(written.onSegments(), within(ROUNDING));
    assertThat(read.vehicles()).isCloseTo(written.vehicles(), within(ROUNDING));
  }
}
