package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.attempt;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayCommandTest {

  private static final String RUN = "run weave --from 07:00 --to 07:04 --out %s --controller ";

  @TempDir Path folder;

  @Test
  void aReplaySaysWhenItCannotBeTheRun() throws IOException {
    assertThat(attempt(RUN + "random --set sumo.fcd=true", folder).status()).isZero();
    assertThat(folder.resolve("sumo/fcd.xml.gz")).isNotEmptyFile();
    assertThat(replay()).startsWith("This replay cannot show the same run. ");

    assertThat(attempt(RUN + "none --overwrite", folder).status()).isZero();
    assertThat(folder.resolve("sumo/fcd.xml.gz")).doesNotExist();
    assertThat(replay()).isEmpty();

    Path summary = folder.resolve("summary.json");
    Files.writeString(
        summary, Files.readString(summary).replaceAll("(\"sumo\" : \")[^\"]+", "$11.2.0"));
    assertThat(replay()).contains("cannot show the same run, which used SUMO 1.2.0.");
  }

  private String replay() {
    Commands.Result result = attempt("replay %s --no-gui", folder);
    assertThat(result.status()).isZero();
    return result.error();
  }
}
