package org.weft.cluster;

import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What this program is made of. */
public final class Versions {
  /**
   * The packages that come with the API's jar. A program that has only those must get the same
   * digest as the command line, whose further modules take no part in an episode.
   */
  private static final Pattern PACKAGES =
      Pattern.compile(
          "org/eclipse/sumo/|org/weft/(agents|api|cluster|coordinator|defaults|environment|learner|model|reports)/");

  private static final class Build {
    static final String DIGEST = digestOfWeft();
  }

  private Versions() {}

  /** Weft's own version. */
  public static String weft() {
    return Objects.requireNonNullElse(
        Versions.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /** A digest of Weft's classes and defaults. A version number stays the same across builds. */
  public static String build() {
    return Build.DIGEST;
  }

  /** Whether {@link #build} covers a file on the class path. */
  static boolean isWefts(String name) {
    return PACKAGES.matcher(name).lookingAt();
  }

  private static String digestOfWeft() {
    ClassFiles files = new ClassFiles();
    try {
      files.addPackage("org/weft", Versions::isWefts);
      files.addPackage("org/eclipse/sumo", Versions::isWefts);
    } catch (IOException | URISyntaxException unreadable) {
      throw new IllegalStateException("Weft's own classes cannot be read.", unreadable);
    }
    return files.digest();
  }

  /** The versions that results depend on. */
  public static Map<String, String> all() {
    return new TreeMap<>(Map.of("weft", weft(), "java", Runtime.version().toString()));
  }
}
