package org.weft.model.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;
import org.weft.model.output.WholeFile;

/**
 * The hidden file that says what Weft wrote in a folder. A line is a name, or {@code ./PATH
 * CHECKSUM}. Format 1 had only the names.
 *
 * @param names the names or patterns of Weft's entries directly in the folder
 * @param checksums by relative path, the checksum of each file as Weft left it, where that is known
 */
record FolderManifest(List<String> names, Map<String, String> checksums) {
  private static final String FILE = ".weft-outputs";
  private static final String HEADER = "Written by Weft, format 2";
  private static final String HEADER_WITHOUT_CHECKSUMS = "Written by Weft, format 1";
  private static final String PATH_PREFIX = "./";
  private static final long MAX_BYTES = 512 << 20;

  /** A folder without the file is told by its content. */
  static FolderManifest read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      return new FolderManifest(UnlistedOutputs.in(folder), Map.of());
    }
    List<String> lines =
        InputFiles.decode(file.toString(), InputFiles.read(file, MAX_BYTES)).lines().toList();
    String header = lines.isEmpty() ? "" : lines.get(0);
    if (!header.equals(HEADER) && !header.equals(HEADER_WITHOUT_CHECKSUMS)) {
      throw new BadInputException(
          file.toString(), "is damaged, or comes from a newer Weft. Delete it, or upgrade Weft.");
    }
    List<String> names = new ArrayList<>();
    Map<String, String> checksums = new HashMap<>();
    for (String line : lines.subList(1, lines.size())) {
      int space = line.lastIndexOf(' ');
      if (line.startsWith(PATH_PREFIX) && space > 0) {
        checksums.put(line.substring(PATH_PREFIX.length(), space), line.substring(space + 1));
      } else {
        names.add(line);
      }
    }
    return new FolderManifest(
        names,
        header.equals(HEADER)
            ? checksums
            : FormatOneChecksums.of(folder, names, Files.getLastModifiedTime(file)));
  }

  void write(Path folder) throws IOException {
    List<String> lines = new ArrayList<>(List.of(HEADER));
    lines.addAll(new TreeSet<>(names));
    new TreeMap<>(checksums).forEach((path, sum) -> lines.add(PATH_PREFIX + path + " " + sum));
    lines.replaceAll(line -> line.replaceAll("\\R", "*"));
    String text = String.join("\n", lines) + "\n";
    WholeFile.replace(folder.resolve(FILE), text.getBytes(StandardCharsets.UTF_8));
  }
}
