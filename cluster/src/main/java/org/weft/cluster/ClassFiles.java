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
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;

/** Checksums of classes and resources, wherever they lie and whenever they were packed. */
public final class ClassFiles {
  private final Set<String> checksums = new TreeSet<>();

  /** Adds the files below a package, from every jar and folder that has it. */
  void addPackage(String folder) throws IOException, URISyntaxException {
    for (URL place : Collections.list(getClass().getClassLoader().getResources(folder))) {
      if (place.openConnection() instanceof JarURLConnection jar) {
        addJar(jar.getJarFile(), name -> name.startsWith(folder + "/"));
      } else if (place.getProtocol().equals("file")) {
        addFolder(Path.of(place.toURI()), folder + "/", name -> true);
      }
    }
  }

  /** Adds the wanted entries. A jar's directory has each one's checksum, so nothing is unpacked. */
  public void addJar(ZipFile jar, Predicate<String> wanted) {
    jar.stream()
        .filter(entry -> !entry.isDirectory() && wanted.test(entry.getName()))
        .forEach(entry -> checksums.add(entry.getName() + " " + entry.getCrc()));
  }

  /** Adds the wanted files below a folder, each named by the prefix and its path from there. */
  public void addFolder(Path folder, String prefix, Predicate<String> wanted) throws IOException {
    Path root = folder.toRealPath();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path file : paths.toList()) {
        String name = prefix + root.relativize(file);
        if (wanted.test(name) && Files.isRegularFile(file)) {
          add(name, Files.readAllBytes(file));
        }
      }
    }
  }

  void add(String name, byte[] content) {
    CRC32 checksum = new CRC32();
    checksum.update(content);
    checksums.add(name + " " + checksum.getValue());
  }

  /** A short name for all that has been added. */
  public String digest() {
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
