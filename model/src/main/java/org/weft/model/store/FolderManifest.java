package org.weft.model.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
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

  /** Hidden files, drafts, an exploration's record, and reports, which need no lock to rebuild. */
  private static final Pattern DISPOSABLE =
      Pattern.compile("\\..*|.*\\.part(-\\d+)?|exploration\\.txt|report\\.html");

  /** A folder without the file is told by its content. */
  static FolderManifest read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    if (!Files.exists(file)) {
      return new FolderManifest(EarlierFolders.namesIn(folder), Map.of());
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
            : EarlierFolders.checksumsIn(folder, names, Files.getLastModifiedTime(file)));
  }

  void write(Path folder) throws IOException {
    List<String> lines = new ArrayList<>(List.of(HEADER));
    lines.addAll(new TreeSet<>(names));
    new TreeMap<>(checksums).forEach((path, sum) -> lines.add(PATH_PREFIX + path + " " + sum));
    lines.replaceAll(line -> line.replaceAll("\\R", "*"));
    String text = String.join("\n", lines) + "\n";
    WholeFile.replace(folder.resolve(FILE), text.getBytes(StandardCharsets.UTF_8));
  }

  /** The relative paths of the files in which edits could be lost, at or below some entries. */
  static List<String> filesIn(Path folder, Predicate<String> isEntry) throws IOException {
    List<String> files = new ArrayList<>();
    for (String name : LockedFolder.namesIn(folder).stream().filter(isEntry).toList()) {
      try (Stream<Path> paths = Files.walk(folder.resolve(name), FileVisitOption.FOLLOW_LINKS)) {
        paths
            .filter(path -> Files.isRegularFile(path) && !isDisposable(path))
            .map(path -> folder.relativize(path).toString())
            .sorted()
            .forEach(files::add);
      }
    }
    return files;
  }

  /** Whether a file is part of a scenario, and so is meant to be edited, unlike a result. */
  static boolean isSource(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.endsWith(".conf")
        || name.endsWith("demand.csv")
        || (name.endsWith(".csv")
            && name.startsWith("road-")
            && Files.exists(file.resolveSibling(name.replace(".csv", ".conf"))));
  }

  /** A source keeps its checksum when Git or an editor changes its line ends or its encoding. */
  static String checksumOf(Path file) throws IOException {
    CRC32C checksum = new CRC32C();
    if (isSource(file)) {
      String text = InputFiles.decode(file.toString(), InputFiles.read(file, MAX_BYTES));
      checksum.update(text.replace("\r\n", "\n").getBytes(StandardCharsets.UTF_8));
    } else {
      Files.copy(file, new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
    }
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  private static boolean isDisposable(Path file) {
    return DISPOSABLE.matcher(String.valueOf(file.getFileName())).matches();
  }

  /**
   * Whether a file, given by its relative path, is replaced only if it is known to be unedited.
   * These are the sources directly in the folder, such as the scenario of an import.
   */
  static boolean needsChecksum(Path folder, String path) {
    return !path.contains("/") && isSource(folder.resolve(path));
  }
}
