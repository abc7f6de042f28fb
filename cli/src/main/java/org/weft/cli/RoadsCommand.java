package org.weft.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.weft.model.output.Plural;
import org.weft.model.store.LockedFolder;
import org.weft.roads.drawn.RoadGenerator;
import org.weft.roads.drawn.RoadRange;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "roads",
    description = "Draw random scenarios for training and validation.",
    footer = "%nExample:%n  weft roads --count 200 --seed 1 --out roads/training")
final class RoadsCommand implements Callable<Integer> {
  /** Numbers have four digits, so that names sort in the order of drawing. */
  private static final int MAX_COUNT = 9999;

  @Option(names = "--count", paramLabel = "N", description = "How many roads. Default: 24.")
  private int count = 24;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The same seed gives the same roads, whatever the count. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--wide",
      description =
          "Draw 1 to 6 through lanes and 80 to 130 km/h, in place of 2 to 4 and 80 to 120.")
  private boolean wide;

  @Mixin private OutputFolder out = new OutputFolder();

  @Override
  public Integer call() throws IOException {
    FlagRange.check("--count", count, 1, MAX_COUNT);
    try (LockedFolder folder = out.lock(RoadGenerator.NAME_PREFIX + "*")) {
      removeEarlierRoads(folder.path());
      for (int number = 1; number <= count; number++) {
        RoadGenerator.draw(seed, number, wide ? RoadRange.WIDE : RoadRange.USUAL)
            .writeTo(folder.path());
      }
    }
    System.out.println("Drew " + Plural.of(count, "road") + " in " + out.path);
    return 0;
  }

  /** They would mix with the new set. The lock has checked that Weft wrote them. */
  private static void removeEarlierRoads(Path folder) throws IOException {
    for (String name : LockedFolder.namesIn(folder)) {
      if (name.startsWith(RoadGenerator.NAME_PREFIX)) {
        Files.delete(folder.resolve(name));
      }
    }
  }
}
