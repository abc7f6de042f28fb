package org.weft.model.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class EditedFilesTest {
  private static final List<String> OUTPUTS = List.of("*.conf", "*.csv", "*.html", "run");
  private static final List<String> FILES =
      List.of("scenario.conf", "demand.csv", "my table.csv", "run/scenario/scenario.conf");
  private static final String MANIFEST = ".weft-outputs";

  @TempDir Path folder;

  @ParameterizedTest
  @FieldSource("FILES")
  void anEditedFileIsKeptUntilTheUserMovesIt(String name) throws IOException {
    overwrite("first");
    overwrite("again");
    Path file = folder.resolve(name);
    FileTime written = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(Files.writeString(file, "edits"), written);

    assertRefused(name);
    assertThat(file).hasContent("edits");

    Files.delete(file);
    overwrite("third");
  }

  @Test
  void reportsNewTimesLineEndsAndTheUsersOwnFilesAreNoEdits() throws IOException {
    overwrite("first\n");
    Files.writeString(folder.resolve("demand.csv"), "\uFEFFfirst\r\n");
    Files.writeString(folder.resolve("report.html"), "rebuilt");
    Files.setLastModifiedTime(folder.resolve("scenario.conf"), FileTime.fromMillis(0));
    Files.writeString(folder.resolve("run/notes.txt"), "mine");
    overwrite("again");
    Files.writeString(folder.resolve("run/notes.txt"), "more");

    overwrite("third");

    assertThat(folder.resolve("scenario.conf")).hasContent("third");
    assertThat(folder.resolve("run/notes.txt")).hasContent("more");
  }

  @Test
  void resumingAcceptsAnEditInASubfolderAndRemembersIt() throws IOException {
    overwrite("first");
    Files.writeString(folder.resolve("run/scenario/scenario.conf"), "edits");

    LockedFolder.resume(folder, OUTPUTS, List.of()).close();

    assertRefused("run/scenario/scenario.conf");
    assertThatThrownBy(() -> LockedFolder.resume(folder, OUTPUTS, List.of(), folder.resolve("run")))
        .hasMessageContaining("has changed");
  }

  @Test
  void whatAKilledCommandWroteIsNoEdit() throws IOException {
    overwrite("first");
    byte[] whenKilled;
    try (LockedFolder locked = open(OUTPUTS)) {
      Files.writeString(folder.resolve("scenario.conf"), "again");
      locked.recordWritten();
      Files.writeString(folder.resolve("my table.csv"), "again");
      whenKilled = Files.readAllBytes(folder.resolve(MANIFEST));
    }
    Files.write(folder.resolve(MANIFEST), whenKilled);

    open(OUTPUTS).close();
    Files.writeString(folder.resolve("scenario.conf"), "edits");
    assertRefused("scenario.conf");
  }

  @ParameterizedTest
  @FieldSource("FILES")
  void underAManifestOfFormatOneAYoungerFileIsEdited(String name) throws IOException {
    writeInFormatOne();
    Files.writeString(folder.resolve(name), "edits");

    assertRefused(name);
    // Another command in the same folder replaces the manifest, and so its time.
    open(List.of("other")).close();
    assertRefused(name);
  }

  @Test
  void anUneditedFolderOfFormatOneIsOverwritten() throws IOException {
    writeInFormatOne();

    overwrite("again");

    assertThat(folder.resolve("scenario.conf")).hasContent("again");
  }

  private void writeInFormatOne() throws IOException {
    overwrite("first");
    Files.writeString(
        folder.resolve(MANIFEST),
        "Written by Weft, format 1\ndemand.csv\nmy table.csv\nreport.html\nrun\nscenario.conf\n");
    FileTime anHourAgo = FileTime.from(Instant.now().minusSeconds(3600));
    Files.setLastModifiedTime(folder.resolve(MANIFEST), anHourAgo);
    for (String name : FILES) {
      Files.setLastModifiedTime(folder.resolve(name), anHourAgo);
    }
  }

  private void assertRefused(String name) {
    assertThatThrownBy(() -> overwrite("lost"))
        .hasMessageStartingWith(folder.resolve(name) + ": has changed since Weft wrote it");
  }

  private void overwrite(String text) throws IOException {
    try (LockedFolder unused = open(OUTPUTS)) {
      Files.createDirectories(folder.resolve("run/scenario"));
      Files.writeString(folder.resolve("report.html"), text);
      for (String name : FILES) {
        Files.writeString(folder.resolve(name), text);
      }
    }
  }

  private LockedFolder open(List<String> outputs) {
    return LockedFolder.open(folder, true, outputs, List.of());
  }
}
