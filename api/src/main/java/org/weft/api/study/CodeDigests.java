package org.weft.api.study;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HashSet;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.weft.cluster.ClassFiles;
import org.weft.cluster.Versions;
import org.weft.model.control.ControllerProvider;
import org.weft.model.input.BadInputException;

/** Digests of the code that makes a result. A version number stays the same across builds. */
final class CodeDigests {
  private static final Map<String, String> PLUG_INS = new ConcurrentHashMap<>();

  private CodeDigests() {}

  /** Of Weft's classes and defaults, wherever they lie and whenever they were packed. */
  static String build() {
    return Versions.build();
  }

  /** Of all code that a user's own controller could call. Empty for Weft's controllers. */
  static String plugIn(ControllerSpec controller) {
    return PLUG_INS.computeIfAbsent(
        controller.baseline(),
        name ->
            ServiceLoader.load(ControllerProvider.class).stream()
                .filter(provider -> !provider.type().getName().startsWith("org.weft.coordinator."))
                .filter(provider -> provider.get().name().equals(name))
                .findFirst()
                .map(provider -> digestOfClassPath(provider.type()))
                .orElse(""));
  }

  private static String digestOfClassPath(Class<?> provider) {
    ClassFiles files = new ClassFiles();
    try {
      Set<Path> entries = new HashSet<>();
      Pattern.compile(File.pathSeparator)
          .splitAsStream(System.getProperty("java.class.path"))
          .forEach(entry -> entries.add(Path.of(entry).toAbsolutePath()));
      CodeSource source = provider.getProtectionDomain().getCodeSource();
      if (source != null && source.getLocation().getProtocol().equals("file")) {
        entries.add(Path.of(source.getLocation().toURI()));
      }
      for (Path entry : entries) {
        if (Files.isDirectory(entry)) {
          // Such a folder may hold results too, which change from one command to the next.
          files.addFolder(
              entry, "", name -> name.endsWith(".class") || name.endsWith(".properties"));
        } else if (Files.isRegularFile(entry) && entry.toString().endsWith(".jar")) {
          try (ZipFile jar = new ZipFile(entry.toFile())) {
            files.addJar(jar, name -> !name.startsWith("META-INF/"));
          }
        }
      }
    } catch (IOException | URISyntaxException unreadable) {
      throw new BadInputException("the class path", "cannot be read (" + unreadable + ").");
    }
    return files.digest();
  }
}
