package org.weft.api;

import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.weft.model.output.OutputFile;

/**
 * Gives a program that has only Weft's jars the shipped scenarios and policies. The system property
 * {@code weft.home} names the folder that holds {@code configs}, and the {@code weft} script sets
 * it.
 */
final class ShippedFiles {
  private static final String HOME = "weft.home";
  private static final String PACKED = "META-INF/weft/";

  private ShippedFiles() {}

  /** Unless the property is set, points it at this module's copy of {@code configs}. */
  static synchronized void install() {
    URL packed = ShippedFiles.class.getResource("/" + PACKED + "configs/weave.conf");
    if (System.getProperty(HOME) != null || packed == null) {
      return;
    }
    try {
      Path home =
          packed.openConnection() instanceof JarURLConnection jar
              ? unpack(jar.getJarFile())
              : Path.of(packed.toURI()).resolve("../..").normalize();
      System.setProperty(HOME, home.toString());
    } catch (IOException | URISyntaxException failed) {
      throw new IllegalStateException("The shipped scenarios could not be unpacked.", failed);
    }
  }

  private static Path unpack(JarFile jar) throws IOException {
    Path home = Files.createTempDirectory("weft-");
    for (JarEntry entry : Collections.list(jar.entries())) {
      if (entry.getName().startsWith(PACKED) && !entry.isDirectory()) {
        Path file = home.resolve(entry.getName().substring(PACKED.length()));
        Files.createDirectories(file.getParent());
        try (InputStream content = jar.getInputStream(entry)) {
          OutputFile.write(file, content.readAllBytes());
        }
      }
    }
    // They are deleted in the reverse order, and so each folder after its files.
    try (Stream<Path> paths = Files.walk(home)) {
      paths.forEach(path -> path.toFile().deleteOnExit());
    }
    return home;
  }
}
