package org.weft.model.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.input.BadInputException;

class LockedFolderTest {
  @TempDir Path folder;

  @Test
  void aLockCoversTheFoldersOutputsAndNothingElse() {
    try (LockedFolder unused = open(folder, "runs")) {
      assertThatThrownBy(() -> open(folder.resolve("."), "other")).hasMessageContaining("in use");
      assertThatThrownBy(() -> open(folder.resolve("runs/one"), "x"))
          .hasMessageContaining("in use");
      open(folder.resolve("unrelated"), "x").close();
    }
    try (LockedFolder unused = open(folder.resolve("runs/one"), "x")) {
      assertThatThrownBy(() -> open(folder, "runs")).hasMessageContaining("runs");
    }
  }

  @Test
  void aFileThatAUserAddsLaterIsNotWefts() throws IOException {
    try (LockedFolder unused = open(folder, "road-*")) {
      Files.writeString(folder.resolve("road-1.conf"), "Weft's");
    }
    open(folder, "road-*").close();
    Files.writeString(folder.resolve("road-2.conf"), "mine");

    assertThatThrownBy(() -> open(folder, "road-*"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("road-2.conf: was not written by Weft");
    open(folder, "road-1.conf", "other").close();
  }

  @Test
  void anInputIsFoundThroughALink(@TempDir Path elsewhere) throws IOException {
    try (LockedFolder unused = open(folder, "demand.csv")) {
      Files.writeString(folder.resolve("demand.csv"), "Weft's");
    }
    Path link = Files.createSymbolicLink(elsewhere.resolve("link"), folder.resolve("demand.csv"));

    assertThatThrownBy(() -> LockedFolder.open(folder, true, List.of("demand.csv"), List.of(link)))
        .hasMessageContaining("is an input");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          scenario.conf | # Written by weft import, to be edited. | may have been edited
          scenario.conf | # My road                               | not written by Weft
          summary.json  | {"format": 1, "kind": "risk-fit"}       |
          summary.json  | {"kind": "run"}                         | not written by Weft
          summary.json  | [1, 2                                   | not written by Weft
          summary.json  | ''                                      | not written by Weft
          """)
  void aFolderWithoutAManifestIsToldByItsContent(String name, String text, @Nullable String refusal)
      throws IOException {
    Files.writeString(folder.resolve(name), text);

    if (refusal == null) {
      open(folder, name).close();
    } else {
      assertThatThrownBy(() -> open(folder, name)).hasMessageContaining(refusal);
      assertThat(folder.toFile().list()).containsExactly(name);
    }
  }

  private static LockedFolder open(Path path, String... outputs) {
    return LockedFolder.open(path, true, List.of(outputs), List.of());
  }
}
