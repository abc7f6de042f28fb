package org.weft.model.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes a file so that a crash or a full disk leaves its old content whole. */
public final class WholeFile {
  private WholeFile() {}

  /**
   * Writes a draft beside the file, and moves it into place. The next write reuses a left draft.
   */
  public static void replace(Path file, byte[] content) throws IOException {
    replace(file, content, ".part");
  }

  /** The same, for a file that several processes may write at once. */
  public static void replaceShared(Path file, byte[] content) throws IOException {
    replace(file, content, ".part-" + ProcessHandle.current().pid());
  }

  private static void replace(Path file, byte[] content, String draftSuffix) throws IOException {
    Path draft = file.resolveSibling(file.getFileName() + draftSuffix);
    try {
      Files.write(
          draft,
          content,
          StandardOpenOption.CREATE,
          StandardOpenOption.TRUNCATE_EXISTING,
          StandardOpenOption.WRITE,
          StandardOpenOption.SYNC);
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException refused) {
      draft.toFile().delete();
      throw OutputFile.failure(file, refused);
    }
  }
}
