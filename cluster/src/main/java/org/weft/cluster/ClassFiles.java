package org.weft.cluster;

import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Checksums of classes and resources, wherever they lie and whenever they were packed. */
final class ClassFiles {
  private final Set<String> checksums = new TreeSet<>();

  /** Adds the files below a package, from every jar and folder that has it. */
  void addPackage(String folder) throws IOException, URISyntaxException {
    for (URL place : Collections.list(getClass().getClassLoader().getResources(folder))) {
      if (place.openConnection() instanceof JarURLConnection jar) {
        // A jar's directory has each entry's checksum, so nothing is unpacked.
        jar.getJarFile().stream()
            .filter(entry -> !entry.isDirectory() && entry.getName().startsWith(folder + "/"))
            .forEach(entry -> checksums.add(entry.getName() + " " + entry.getCrc()));
      } else if (place.getProtocol().equals("file")) {
        addFolder(Path.of(place.toURI()).toRealPath(), folder + "/");
      }
    }
  }

  private void addFolder(Path root, String prefix) throws IOException {
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        add(prefix + root.relativize(file), Files.readAllBytes(file));
      }
    }
  }

  void add(String name, byte[] content) {
    CRC32 checksum = new CRC32();
    checksum.update(content);
    checksums.add(name + " " + checksum.getValue());
  }

  /** A short name for all that has been added. */
  String digest() {
    return digestOf(String.join("\n", checksums));
  }

  /**
   * A digest for each group of files. The function is given text that starts with a file's name.
   */
  SortedMap<String, String> digestsBy(Function<String, Optional<String>> groupOf) {
    SortedMap<String, ClassFiles> groups = new TreeMap<>();
    for (String checksum : checksums) {
      groupOf
          .apply(checksum)
          .ifPresent(
              group ->
                  groups.computeIfAbsent(group, name -> new ClassFiles()).checksums.add(checksum));
    }
    SortedMap<String, String> digests = new TreeMap<>();
    groups.forEach((group, files) -> digests.put(group, files.digest()));
    return digests;
  }

  static String digestOf(String text) {
    byte[] all = text.getBytes(StandardCharsets.UTF_8);
    return UUID.nameUUIDFromBytes(all).toString().replace("-", "").substring(0, 24);
  }
}
