package org.weft.learner.dynamics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.weft.learner.trace.SeenTrace;
import org.weft.learner.trace.StoredTraces;
import org.weft.learner.training.PolicyFuzzTest;
import org.weft.model.input.BadInputException;

/** Any bytes as an archive of traces. The checksum is put right, so that they reach the decoder. */
public class TraceArchiveFuzzTest {
  private static final float ROUNDING = 1f / 512;
  private static final StoredTraces ARCHIVE =
      StoredTraces.in(TraceFuzzTest.RELEASE.resolve("archive/0001.traces"));

  public static List<byte[]> seeds() {
    return List.of(ARCHIVE.content());
  }

  public static void fuzzerTestOneInput(byte[] input) {
    TraceFuzzTest.readOrRefuse("file.traces", input);
  }

  @Test
  void anArchiveHoldsTheTracesThatItWasPackedFromButForRounding() {
    List<SeenTrace> packed = ARCHIVE.read(trace -> trace);
    List<SeenTrace> single =
        StoredTraces.filesIn(TraceFuzzTest.RELEASE.resolve("exploration")).stream()
            .flatMap(file -> StoredTraces.in(file).read(trace -> trace).stream())
            .toList();

    assertThat(packed).map(trace -> trace.scenario().name()).containsExactly("longer", "road");
    for (int e = 0; e < packed.size(); e++) {
      assertThat(packed.get(e).steps()).hasSizeGreaterThan(3).hasSameSizeAs(single.get(e).steps());
      for (int s = 0; s < packed.get(e).steps().size(); s++) {
        SeenTrace.Step read = packed.get(e).steps().get(s);
        SeenTrace.Step exact = single.get(e).steps().get(s);
        assertThat(read.atBottlenecks()[0])
            .containsExactly(exact.atBottlenecks()[0], within(ROUNDING));
        assertThat(read.commands()).containsExactly(exact.commands(), within((double) ROUNDING));
        assertThat(read.truth().vehicles())
            .isPositive()
            .isCloseTo(exact.truth().vehicles(), within(ROUNDING));
      }
    }
  }

  @Test
  void changedBytesGiveTracesOrARefusal() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      byte[] changed = ARCHIVE.content().clone();
      changed[random.nextInt(changed.length)] ^= (byte) (1 << random.nextInt(8));

      assertThatThrownBy(() -> new StoredTraces("file.traces", changed).read(trace -> trace))
          .isInstanceOf(BadInputException.class);
      fuzzerTestOneInput(changed);
    }
  }

  @Test
  void aTruncatedArchiveIsCalledDamaged() {
    byte[] whole = ARCHIVE.content();
    byte[] cut = PolicyFuzzTest.withRightChecksum(Arrays.copyOf(whole, whole.length - 20));

    assertThatThrownBy(() -> new StoredTraces("file.traces", cut).read(trace -> trace))
        .hasMessageStartingWith("file.traces: this trace archive is damaged");
  }
}
