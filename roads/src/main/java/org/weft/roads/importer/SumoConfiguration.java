package org.weft.roads.importer;

import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weft.environment.sumo.network.SafeCopy;
import org.weft.environment.sumo.network.SumoOptions;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlInput;
import org.weft.environment.sumo.routes.ConfiguredTimes;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;

/** A {@code .sumocfg} file: the files that it loads, and its options. */
final class SumoConfiguration {
  private static final long MAX_BYTES = 512L << 20;
  private static final Map<String, String> SYNONYMS =
      Map.ofEntries(
          Map.entry("n", "net-file"),
          Map.entry("net", "net-file"),
          Map.entry("r", "route-files"),
          Map.entry("routes", "route-files"),
          Map.entry("a", "additional-files"),
          Map.entry("additional", "additional-files"),
          Map.entry("w", "weight-files"),
          Map.entry("weights", "weight-files"),
          Map.entry("b", "begin"),
          Map.entry("e", "end"),
          Map.entry("s", "route-steps"),
          Map.entry("carfollow.model", "default.carfollowmodel"),
          Map.entry("with-taz", "device.rerouting.with-taz"));

  /** In a run's {@code sumo} folder, this is the traffic without control. */
  private static final String RUN_CONFIGURATION = "run.sumocfg";

  private final Path file;
  private final Map<String, XmlElement> options = new LinkedHashMap<>();
  private final List<Path> included = new ArrayList<>();
  private final Set<Path> external = new HashSet<>();

  SumoConfiguration(Path fileOrFolder) {
    file = Files.isDirectory(fileOrFolder) ? configurationIn(fileOrFolder) : fileOrFolder;
    XmlInput.read(
        file.toString(),
        content(file),
        element -> {
          if (element.has("value") || element.has("v")) {
            String name = element.name().replace("device.routing.", "device.rerouting.");
            options.put(SYNONYMS.getOrDefault(name, name), element);
          }
        });
    if (files("net-file").size() != 1) {
      throw new BadInputException(
          file.toString(), "must name one net-file. Give the .sumocfg that you run SUMO with.");
    }
    loaded().forEach(loaded -> findIncluded(loaded, List.of(loaded)));
  }

  /** Reads a route or additional file, with each file that it reads in that file's place. */
  static void readWithIncludes(Path file, XmlInput.Visitor visitor) {
    XmlInput.read(
        file.toString(),
        content(file),
        new XmlInput.Visitor() {
          @Override
          public void begin(XmlElement element) {
            visitor.begin(element);
            SafeCopy.fileReadBy(element)
                .ifPresent(name -> readWithIncludes(resolve(element, name), visitor));
          }

          @Override
          public void end(XmlElement element) {
            visitor.end(element);
          }
        });
  }

  /** Whether a switch, a probability or a time is set to something that has an effect. */
  static boolean isOn(String value) {
    return !value.strip().matches("(?i)|false|f|no|off|[0.]+|-.*");
  }

  static byte[] content(Path file) {
    return InputFiles.read(file, MAX_BYTES);
  }

  /** The file that an element names, counted from the file that it stands in. */
  private static Path resolve(XmlElement element, String written) {
    String portable = written.replace('\\', '/');
    try {
      Path found = Path.of(element.file()).resolveSibling(portable);
      // SUMO's own tools write a space as %20.
      if (!Files.exists(found) && portable.matches("([^%]|%\\p{XDigit}{2})+")) {
        String decoded = URLDecoder.decode(portable.replace("+", "%2B"), StandardCharsets.UTF_8);
        found = Path.of(element.file()).resolveSibling(decoded);
      }
      if (Files.isRegularFile(found)) {
        return found.toAbsolutePath().normalize();
      }
      throw element.error("names " + found + ", which is no file. Correct the path.");
    } catch (InvalidPathException malformed) {
      throw element.error("names \"" + written + "\", which is no path.");
    }
  }

  Path file() {
    return file;
  }

  Path net() {
    return files("net-file").get(0);
  }

  List<Path> routes() {
    return files("route-files");
  }

  List<Path> additional() {
    return files("additional-files");
  }

  /** The additional and route files, in the order that SUMO loads them. */
  List<Path> loaded() {
    return Stream.concat(additional().stream(), routes().stream()).toList();
  }

  /** The files that route and additional files read in their turn. */
  List<Path> included() {
    return included;
  }

  /** Whether a file lies outside this one's folder, and is reached by an absolute path. */
  boolean isExternal(Path other) {
    return external.contains(other);
  }

  /** SUMO writes -1 for no end. */
  ConfiguredTimes times() {
    return new ConfiguredTimes(
        Math.max(0, time("begin").orElse(0)),
        time("end").stream().filter(endS -> endS >= 0).findAny());
  }

  double stepS() {
    return time("step-length").orElse(1);
  }

  /** Whether measurements can be taken on the user's own step once a second. */
  boolean hasUsableStep() {
    long stepMs = Math.round(1000 * stepS());
    return stepMs > 0 && 1000 % stepMs == 0;
  }

  /** Whether SUMO reads route files bit by bit, and so needs them sorted by departure. */
  boolean loadsRoutesInSteps() {
    return time("route-steps").orElse(1) > 0;
  }

  double scale() {
    XmlElement scale = options.get("scale");
    return scale == null ? 1 : scale.number(valueAttribute(scale));
  }

  /** Every option's value by its usual name. */
  SortedMap<String, String> options() {
    SortedMap<String, String> values = new TreeMap<>();
    options.forEach((name, option) -> values.put(name, option.text(valueAttribute(option))));
    return values;
  }

  /** The options that carry over to a run. */
  SortedMap<String, String> keptOptions() {
    SortedMap<String, String> kept = options();
    kept.keySet().retainAll(SumoOptions.KEPT);
    return kept;
  }

  private static Path configurationIn(Path folder) {
    if (Files.isRegularFile(folder.resolve(RUN_CONFIGURATION))) {
      return folder.resolve(RUN_CONFIGURATION);
    }
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> found =
          files.filter(own -> own.toString().matches(".*\\.sumo\\.?cfg(\\.xml)?")).toList();
      if (found.size() != 1) {
        throw new BadInputException(
            folder.toString(),
            "holds " + found.size() + " .sumocfg files. Give the one that you run SUMO with.");
      }
      return found.get(0);
    } catch (IOException unreadable) {
      throw new BadInputException(folder.toString(), "cannot be read. Check its permissions.");
    }
  }

  private OptionalDouble time(String name) {
    XmlElement option = options.get(name);
    return option == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(option.timeS(valueAttribute(option)));
  }

  private List<Path> files(String name) {
    XmlElement option = options.get(name);
    if (option == null) {
      return List.of();
    }
    return Pattern.compile("[,;]")
        .splitAsStream(option.text(valueAttribute(option)))
        .filter(written -> !written.isBlank())
        .map(written -> locate(option, written.strip()))
        .toList();
  }

  private Path locate(XmlElement element, String written) {
    Path found = resolve(element, written);
    boolean isFixed = Path.of(written).isAbsolute() || external.contains(Path.of(element.file()));
    if (isFixed && !found.startsWith(file.toAbsolutePath().normalize().resolveSibling(""))) {
      external.add(found);
    }
    return found;
  }

  private void findIncluded(Path loaded, List<Path> chain) {
    XmlInput.read(
        loaded.toString(),
        content(loaded),
        element -> SafeCopy.fileReadBy(element).ifPresent(name -> include(element, name, chain)));
  }

  private void include(XmlElement element, String written, List<Path> chain) {
    Path found = locate(element, written);
    if (chain.contains(found)) {
      throw element.error("makes " + found + " include itself. Remove it.");
    }
    if (included.contains(found)) {
      return;
    }
    if (included.stream().anyMatch(other -> other.endsWith(found.getFileName()))) {
      throw element.error("reads a second file named " + found.getFileName() + ". Rename one.");
    }
    included.add(found);
    findIncluded(found, Stream.concat(chain.stream(), Stream.of(found)).toList());
  }

  private static String valueAttribute(XmlElement option) {
    return option.has("value") ? "value" : "v";
  }
}
