package org.weft.model.store;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.weft.model.input.InputFiles;

/** The files of an output folder in which a user's edits could be lost. */
final class OutputFiles {
  private static final long MAX_SOURCE_BYTES = 512 << 20;

  /** Hidden files, drafts, an exploration's record, and reports, which need no lock to rebuild. */
  private static final Pattern DISPOSABLE =
      Pattern.compile("\\..*|.*\\.part(-\\d+)?|exploration\\.txt|report\\.html");

  private OutputFiles() {}

  /** The relative paths of those at or below some of a folder's entries, in order. */
  static List<String> in(Path folder, Predicate<String> isEntry) throws IOException {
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
      String text = InputFiles.decode(file.toString(), InputFiles.read(file, MAX_SOURCE_BYTES));
      checksum.update(text.replace("\r\n", "\n").getBytes(StandardCharsets.UTF_8));
    } else {
      Files.copy(file, new CheckedOutputStream(OutputStream.nullOutputStream(), checksum));
    }
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  private static boolean isDisposable(Path file) {
    return DISPOSABLE.matcher(String.valueOf(file.getFileName())).matches();
  }
}
