package org.weft.model.output;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.model.table.CsvWriter;

class OutputFileTest {
  private static final Path FULL_DISK = Path.of("/dev/full");

  @TempDir private Path folder;

  @Test
  void aFullDiskNamesTheFile() throws IOException {
    assumeTrue(Files.exists(FULL_DISK), "this system has no /dev/full");
    Path table = Files.createSymbolicLink(folder.resolve("steps.csv"), FULL_DISK);
    Path summary = folder.resolve("summary.json");
    Files.createSymbolicLink(folder.resolve("summary.json.part"), FULL_DISK);

    assertThatThrownBy(() -> CsvWriter.create(table, "time").close())
        .hasMessageContaining(table + ": ");
    assertThatThrownBy(() -> WholeFile.replace(summary, new byte[1]))
        .hasMessageStartingWith(summary + ": ");
  }

  @Test
  void aMissingFolderIsGivenAsTheCause() {
    Path file = folder.resolve("absent").resolve("a.txt");

    assertThatThrownBy(() -> OutputFile.write(file, new byte[1]))
        .hasMessage(file + ": No such file or directory");
  }
}
