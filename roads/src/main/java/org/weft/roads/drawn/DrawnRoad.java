package org.weft.roads.drawn;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.weft.model.output.WholeFile;

/**
 * A drawn scenario, as the text of its two files.
 *
 * @param name the files' name without an extension
 * @param settings the scenario, in HOCON
 * @param demand its demand table, in CSV
 */
public record DrawnRoad(String name, String settings, String demand) {

  /** Writes both files into a folder, and returns the scenario's. */
  public Path writeTo(Path folder) throws IOException {
    // The table comes first, so that a crash leaves no scenario without one.
    WholeFile.replace(folder.resolve(name + ".csv"), demand.getBytes(StandardCharsets.UTF_8));
    Path scenario = folder.resolve(name + ".conf");
    WholeFile.replace(scenario, settings.getBytes(StandardCharsets.UTF_8));
    return scenario;
  }
}
