package org.weft.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.cli.serve.EnvironmentServer;

class BenchmarkInputsTest {
  /** The server ends well even if it refuses every request, and that would be quick. */
  @Test
  void theRequestsTakeTheServerThroughAWholeEpisode(@TempDir Path folder) throws IOException {
    ByteArrayOutputStream replies = new ByteArrayOutputStream();
    try (InputStream requests = Files.newInputStream(new BenchmarkInputs(folder).requests(1))) {
      EnvironmentServer.serve(
          requests, new PrintStream(replies, true, StandardCharsets.UTF_8), "test");
    }

    assertThat(replies.toString(StandardCharsets.UTF_8))
        .doesNotContain("\"error\"")
        .containsOnlyOnce("\"done\":true");
  }
}
