package org.weft.model.scenario;

import java.util.Arrays;
import java.util.Map;
import org.weft.model.input.BadInputException;

/**
 * A scenario with everything that it names, as it travels to a worker or into a run folder.
 *
 * @param name the scenario's name
 * @param settings every setting, resolved, as HOCON
 * @param files the files that the settings name. Names have no folder part, so that writing them
 *     into a folder cannot escape it.
 * @param origins the flag, or the file and line, that gave each setting, for messages
 * @param isStored whether it has run before. It then opens even if an earlier release ran what this
 *     one refuses, such as a gap in the demand.
 */
public record ScenarioBundle(
    String name,
    String settings,
    Map<String, byte[]> files,
    Map<String, String> origins,
    boolean isStored) {
  private static final String UNSAFE_CHARACTER = "[^A-Za-z0-9._()+-]";

  /** Checks the file names. */
  public ScenarioBundle {
    for (String file : files.keySet()) {
      if (file.isEmpty() || !file.equals(plainName(file))) {
        throw new BadInputException(
            name, "holds a file named \"" + file + "\", which is no plain name.");
      }
    }
  }

  /** A bundle that does not know where its settings came from. */
  public ScenarioBundle(String name, String settings, Map<String, byte[]> files) {
    this(name, settings, files, Map.of(), false);
  }

  /** Whether another bundle has the same name, settings and files. */
  public boolean sameAs(ScenarioBundle other) {
    return name.equals(other.name)
        && isStored == other.isStored
        && settings.equals(other.settings)
        && files.keySet().equals(other.files.keySet())
        && files.keySet().stream().allMatch(f -> Arrays.equals(files.get(f), other.files.get(f)));
  }

  /** A name without a folder part, or anything that a file system could mind. */
  public static String plainName(String name) {
    return name.replaceAll(UNSAFE_CHARACTER, "_").replaceFirst("^\\.", "_");
  }
}
