package org.weft.model.scenario;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;
import org.weft.model.input.Settings;

/** Reads the files that a scenario names, and gives each a plain name for its bundle. */
final class NamedFiles {
  private static final long MAX_BYTES = 512L << 20;
  private static final List<String> FILE_KEYS =
      List.of(
          "demand",
          "network.configuration",
          "network.net",
          "network.routes",
          "network.additional",
          "network.included");

  private final Map<String, byte[]> contents = new TreeMap<>();
  private final Map<String, String> sourcePaths = new HashMap<>();
  private final Map<Path, String> names = new HashMap<>();

  /** Reads every named file, and returns the settings with the plain names in place of paths. */
  Config gather(Config config) {
    Config renamed = config;
    for (String key : FILE_KEYS) {
      renamed = replace(renamed, key, this::gatherFile);
    }
    return replace(renamed, "corridor.segments", this::gatherRiskFile);
  }

  Map<String, byte[]> contents() {
    return contents;
  }

  Map<String, String> sourcePaths() {
    return sourcePaths;
  }

  private static Config replace(Config config, String key, UnaryOperator<ConfigValue> change) {
    if (!config.hasPath(key)) {
      return config;
    }
    ConfigValue value = config.getValue(key);
    ConfigValue changed =
        value instanceof ConfigList list
            ? ConfigValueFactory.fromIterable(list.stream().map(change).toList())
                .withOrigin(list.origin())
            : change.apply(value);
    return config.withValue(key, changed);
  }

  /** A risk name with a dot or a slash is a file. The others are built in. */
  private ConfigValue gatherRiskFile(ConfigValue segment) {
    if (segment instanceof ConfigObject block) {
      ConfigValue risk = block.get("risk");
      if (risk != null && String.valueOf(risk.unwrapped()).matches(".*[./].*")) {
        return block.withValue("risk", gatherFile(risk));
      }
    }
    return segment;
  }

  private ConfigValue gatherFile(ConfigValue value) {
    if (value.valueType() != ConfigValueType.STRING) {
      return value;
    }
    String name = names.computeIfAbsent(locate(value), this::read);
    return ConfigValueFactory.fromAnyRef(name).withOrigin(value.origin());
  }

  /** A path counts from the file that gives it, or from the working directory if a flag does. */
  private static Path locate(ConfigValue value) {
    String written = (String) value.unwrapped();
    String origin = value.origin().description().replaceFirst(": \\d+(-\\d+)?$", "");
    try {
      Path file =
          origin.startsWith("--") ? Path.of(written) : Path.of(origin).resolveSibling(written);
      if (Files.isRegularFile(file)) {
        return file;
      }
      throw new BadInputException(
          Settings.place(value.origin()), "there is no file " + file + ". Correct the path.");
    } catch (InvalidPathException malformed) {
      throw new BadInputException(
          Settings.place(value.origin()), "\"" + written + "\" is no path.");
    }
  }

  private String read(Path file) {
    String plain = ScenarioBundle.plainName(file.getFileName().toString());
    String name = plain;
    for (int copy = 2; contents.containsKey(name); copy++) {
      name = copy + "-" + plain;
    }
    contents.put(name, InputFiles.read(file, MAX_BYTES));
    sourcePaths.put(name, file.toString());
    return name;
  }
}
