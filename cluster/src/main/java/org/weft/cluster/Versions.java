package org.weft.cluster;

import java.io.IOException;
import java.net.URISyntaxException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What this program is made of. A version number stays the same across builds, so code is told
 * apart by digests. Each folder below {@code org/weft} counts as a module, whichever jar holds it,
 * and so does the binding in {@code org/eclipse/sumo}.
 */
public final class Versions {
  private static final Pattern MODULE = Pattern.compile("org/(?:weft|eclipse(?=/sumo/))/(\\w+)/");

  /** Taken once, because a process keeps the classes that it has loaded when their files change. */
  private static final class Build {
    static final SortedMap<String, String> DIGESTS = digestModules();
  }

  private Versions() {}

  /** Weft's own version. */
  public static String weft() {
    return Objects.requireNonNullElse(
        Versions.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /** A digest of all the modules that this program has. */
  public static String build() {
    return digestOf(modules().keySet());
  }

  /** A digest of some modules' classes and resources. */
  public static String digestOf(Set<String> modules) {
    SortedMap<String, String> chosen = new TreeMap<>(modules());
    chosen.keySet().retainAll(modules);
    return ClassFiles.digestOf(chosen.toString());
  }

  /** The versions that results depend on. */
  public static Map<String, String> all() {
    return new TreeMap<>(Map.of("weft", weft(), "java", Runtime.version().toString()));
  }

  /** Each module's digest, by its name. */
  static SortedMap<String, String> modules() {
    return Build.DIGESTS;
  }

  /** The module of a file on the class path, if it is one of Weft's. */
  static Optional<String> moduleOf(String file) {
    Matcher folder = MODULE.matcher(file);
    return folder.lookingAt() ? Optional.of(folder.group(1)) : Optional.empty();
  }

  static Optional<String> moduleOf(Class<?> type) {
    return moduleOf(type.getName().replace('.', '/'));
  }

  private static SortedMap<String, String> digestModules() {
    ClassFiles files = new ClassFiles();
    try {
      files.addPackage("org/weft");
      files.addPackage("org/eclipse/sumo");
    } catch (IOException | URISyntaxException unreadable) {
      throw new IllegalStateException("Weft's own classes cannot be read.", unreadable);
    }
    return files.digestsBy(Versions::moduleOf);
  }
}
