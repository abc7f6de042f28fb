package org.weft.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.weft.model.input.BadInputException;
import org.weft.model.output.Plural;
import org.weft.model.store.LockedFolder;
import org.weft.roads.drawn.DrawingTask;
import org.weft.roads.drawn.RoadGenerator;
import org.weft.roads.drawn.RoadRange;
import org.weft.roads.work.WorkFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "roads",
    description = "Draw random scenarios for training and validation.",
    footer = "%nExample:%n  weft roads --corridors --count 200 --seed 1 --out runs/roads/training")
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

  @Option(
      names = "--corridors",
      description = "Draw whole corridors: 1 to 8 bottlenecks, some without devices, some in mph.")
  private boolean corridors;

  @Mixin private OutputFolder out = new OutputFolder();

  @Mixin private WorkerOptions workers = new WorkerOptions();

  @Override
  public Integer call() throws IOException {
    FlagRange.check("--count", count, 1, MAX_COUNT);
    workers.settings().check();
    RoadRange range = range();
    try (LockedFolder folder = out.lock(RoadGenerator.NAME_PREFIX + "*")) {
      WorkFolder work = WorkFolder.in(folder);
      DrawingTask.writeSet(
          workers.run(work, tasks -> DrawingTask.drawSet(tasks, seed, count, range)), work, folder);
      work.remove();
    }
    System.out.println("Drew " + Plural.of(count, "road") + " in " + out.path);
    return 0;
  }

  private RoadRange range() {
    if (wide && corridors) {
      throw new BadInputException(
          "--wide", "cannot be combined with --corridors. Give one of them.");
    }
    if (corridors) {
      return RoadRange.CORRIDORS;
    }
    return wide ? RoadRange.WIDE : RoadRange.USUAL;
  }
}
