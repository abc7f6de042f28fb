package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ConsoleProgressTest {
  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private final PrintStream out = new PrintStream(shown, true, StandardCharsets.UTF_8);

  @Test
  @Timeout(60)
  void longWorkShowsItsStageItsShareAndItsDetail() throws InterruptedException {
    try (ConsoleProgress progress = new ConsoleProgress(out, Duration.ofMillis(5))) {
      for (int i = 0; !shown.toString(StandardCharsets.UTF_8).contains("runs"); i++) {
        progress.progress("Comparing", 0.3 + i % 50 / 10_000.0, "3 of 10 runs");
        Thread.sleep(5);
      }
    }
    assertThat(shown.toString(StandardCharsets.UTF_8))
        .containsPattern("Comparing +30% .* 3 of 10 runs");
  }

  @Test
  void quickWorkShowsOnlyItsNotes() {
    try (ConsoleProgress progress = new ConsoleProgress(out, Duration.ofMinutes(1))) {
      progress.progress("Comparing", 0.5, "");
      progress.note("A note.");
      progress.progress("Comparing", 1, "");
    }
    assertThat(shown.toString(StandardCharsets.UTF_8))
        .contains("A note.")
        .doesNotContain("Comparing");
  }
}
