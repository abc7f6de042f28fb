package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;

import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.api.CommandExplanation;

class ExplainCommandTest {
  @ParameterizedTest
  @ValueSource(strings = {"release-0.1.0", "release-86c0994"})
  void tellsWhatAnEarlierReleaseRecorded(String release) {
    Path run = ReleasedFilesTest.RELEASE.resolveSibling(release).resolve("run");

    succeed("explain %s --actuator s1.2 --at 07:01", run);

    assertThat(CommandExplanation.of(run, "s1.2", "07:01").text())
        .startsWith("s1.2 was blank from 07:00.")
        .contains("recorded no reasons", "baseline was 80", "does not hold the readings");
    assertThat(refuse("explain %s --actuator s1.2 --at 06:59", run)).contains("go from 07:00");
  }
}
