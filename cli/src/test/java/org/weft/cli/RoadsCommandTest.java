package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.assertSameFiles;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.weft.model.scenario.Scenarios;
import org.weft.model.store.LockedFolder;

class RoadsCommandTest {
  @TempDir Path folder;

  @Test
  void aLargerCountAddsRoadsAndKeepsTheFirst() {
    Path few = folder.resolve("few");
    Path more = folder.resolve("more");
    succeed("roads --count 2 --seed 5 --out %s", few);
    succeed("roads --count 3 --seed 5 --out %s", more);

    assertSameFiles(few, more, "road-5-0002.conf", "road-5-0002.csv");
    assertThat(few.resolve("road-5-0003.conf")).doesNotExist();
    assertThat(Scenarios.load(more.resolve("road-5-0003.conf").toString()).name())
        .isEqualTo("road-5-0003");
  }

  @Test
  void overwritingReplacesTheWholeSetAndKeepsOtherFiles() throws IOException {
    succeed("roads --count 3 --seed 5 --out %s", folder);
    Files.writeString(folder.resolve("notes.txt"), "mine");
    succeed("roads --count 1 --seed 6 --overwrite --out %s", folder);

    assertThat(LockedFolder.namesIn(folder))
        .containsExactly("notes.txt", "road-6-0001.conf", "road-6-0001.csv");
  }

  @Test
  void overwritingNeverRemovesARoadThatWeftDidNotWrite() throws IOException {
    succeed("roads --count 1 --out %s", folder);
    Path own = Files.writeString(folder.resolve("road-mine.conf"), "mine");

    assertThat(refuse("roads --count 1 --overwrite --out %s", folder)).contains("road-mine.conf");
    assertThat(own).hasContent("mine");
  }

  @Test
  void aFolderInUseAndABadCountAreRefused() throws IOException {
    Path own = Files.writeString(folder.resolve("road-1-0001.conf"), "mine");

    assertThat(refuse("roads --count 1 --out %s", folder)).contains("not empty");
    assertThat(own).hasContent("mine");
    assertThat(refuse("roads --count 0 --out %s", folder.resolve("new"))).contains("--count");
    assertThat(folder.resolve("new")).doesNotExist();
  }
}
