package org.weft.environment.sumo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.weft.environment.plant.PlantLostException;
import org.weft.model.input.BadInputException;

/** SUMO's own trajectories of an episode, its floating-car data, in the child's folder. */
record FcdOutput(Path folder) {

  static final String NAME = "fcd.xml.gz";

  /** The file returns to the run's folder in the episode's outcome, a message of up to 512 MiB. */
  private static final int MAX_MB = 480;

  /** Makes SUMO write the very steps that the child reads: the last of each second. */
  static List<String> arguments(int startS, double stepS) {
    return List.of(
        "--fcd-output=" + NAME,
        "--device.fcd.period=1",
        String.format(Locale.ROOT, "--device.fcd.begin=%.3f", startS + 1 - stepS));
  }

  boolean isTooLarge() {
    return folder.resolve(NAME).toFile().length() > MAX_MB * 1_000_000L;
  }

  static BadInputException tooLarge(int elapsedS) {
    return new BadInputException(
        "sumo.fcd",
        "keeps at most %d MB, which the first %d minutes fill. Shorten the run with --from and --to."
            .formatted(MAX_MB, elapsedS / 60));
  }

  /** Reads and removes the file, which is complete once SUMO has closed. */
  byte[] take() {
    try {
      byte[] content = Files.readAllBytes(folder.resolve(NAME));
      Files.delete(folder.resolve(NAME));
      return content;
    } catch (IOException failure) {
      throw new PlantLostException("SUMO's trajectories could not be read: " + failure);
    }
  }
}
