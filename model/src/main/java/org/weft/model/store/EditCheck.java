package org.weft.model.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.weft.model.input.BadInputException;
import org.weft.model.output.Plural;

/** Refuses to replace files that have changed since Weft wrote them. */
record EditCheck(Path folder, FolderManifest manifest) {
  private static final int FILES_SHOWN = 3;

  /**
   * Whether a file, given by its relative path, is replaced only if it is known to be unedited.
   * These are the sources directly in the folder, such as the scenario of an import.
   */
  static boolean needsChecksum(Path folder, String path) {
    return !path.contains("/") && OutputFiles.isSource(folder.resolve(path));
  }

  /** Checks files that are given by their relative paths. */
  void run(List<String> replaced) throws IOException {
    List<String> edited = new ArrayList<>();
    List<String> unknown = new ArrayList<>();
    for (String path : replaced) {
      String written = manifest.checksums().get(path);
      if (written == null) {
        if (needsChecksum(folder, path)) {
          unknown.add(path);
        }
      } else if (!written.equals(OutputFiles.checksumOf(folder.resolve(path)))) {
        edited.add(path);
      }
    }
    refuse(edited, "has changed since Weft wrote it");
    refuse(unknown, "may have been edited, since the folder does not record what Weft wrote in it");
  }

  private void refuse(List<String> paths, String reason) {
    if (paths.isEmpty()) {
      return;
    }
    String others = String.join(", ", paths.subList(1, Math.min(paths.size(), FILES_SHOWN)));
    if (paths.size() > FILES_SHOWN) {
      others += " and " + Plural.of(paths.size() - FILES_SHOWN, "more file");
    }
    throw new BadInputException(
        folder.resolve(paths.get(0)).toString(),
        "%s, and this command would replace it. Move or delete it, or choose another --out.%s"
            .formatted(reason, others.isEmpty() ? "" : " The same holds for " + others + "."));
  }
}
