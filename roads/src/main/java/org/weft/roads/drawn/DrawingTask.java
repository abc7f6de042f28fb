package org.weft.roads.drawn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.weft.environment.episode.Task;
import org.weft.environment.episode.WorkerContext;
import org.weft.environment.sumo.child.Folders;
import org.weft.model.store.JsonEntries;
import org.weft.model.store.LockedFolder;
import org.weft.roads.work.StoredTasks;
import org.weft.roads.work.WorkFolder;

/**
 * Draws one road of a set.
 *
 * @param seed the set's seed
 * @param number the road's number, from 1
 * @param range the kinds of road to draw among
 */
public record DrawingTask(long seed, int number, RoadRange range) implements Task<DrawnRoad> {
  @Override
  public DrawnRoad run(WorkerContext worker, DoubleConsumer progress) {
    return RoadGenerator.draw(seed, number, range);
  }

  /** The first roads of a set. */
  public static List<DrawnRoad> drawSet(StoredTasks work, long seed, int count, RoadRange range) {
    List<DrawingTask> tasks =
        IntStream.rangeClosed(1, count).mapToObj(n -> new DrawingTask(seed, n, range)).toList();
    JsonEntries<DrawingTask, DrawnRoad> entries =
        work.folder().entries(DrawnRoad.class, task -> Integer.toString(task.number()));
    return work.results("Drawing", tasks, entries).toList();
  }

  /**
   * Writes a set in place of the roads that a folder holds, which its lock has found to be Weft's.
   * The files are moved in last, so that a part of a set is not taken for the whole.
   */
  public static void writeSet(List<DrawnRoad> roads, WorkFolder work, LockedFolder folder)
      throws IOException {
    Path out = folder.path();
    Path drafts = work.path().resolve("roads");
    Folders.remove(drafts);
    Files.createDirectory(drafts);
    for (DrawnRoad road : roads) {
      road.writeTo(drafts);
    }
    for (String name : LockedFolder.namesIn(out)) {
      if (name.startsWith(RoadGenerator.NAME_PREFIX)) {
        Files.delete(out.resolve(name));
      }
    }
    for (String name : LockedFolder.namesIn(drafts)) {
      Files.move(drafts.resolve(name), out.resolve(name));
    }
  }
}
