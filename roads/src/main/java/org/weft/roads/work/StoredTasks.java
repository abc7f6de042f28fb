package org.weft.roads.work;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.weft.environment.episode.Task;
import org.weft.environment.job.JobQueue;
import org.weft.environment.job.ProgressListener;
import org.weft.model.store.JsonEntries;
import org.weft.model.store.ResultStore;

/**
 * Runs those of a command's tasks whose results are not stored yet.
 *
 * @param queue where they run
 * @param folder where the command keeps the results that are of no use once it has ended
 */
public record StoredTasks(JobQueue queue, WorkFolder folder) {
  /** The version of SUMO that the workers have. */
  public String sumoVersion() {
    queue.listener().stage("Starting");
    List<String> answer = new ArrayList<>();
    queue.runAll(List.of(new SumoVersion()), task -> task, (task, version) -> answer.add(version));
    return answer.get(0);
  }

  /** Each task's result, in order. They are read from the store one at a time. */
  public <T extends Task<V>, V> Stream<V> results(
      String stage, List<T> tasks, JsonEntries<T, V> entries) {
    return results(stage, tasks, entries, (task, result) -> result);
  }

  /** The same, where {@code toStore} takes each new result and returns what is stored of it. */
  public <T extends Task<V>, V> Stream<V> results(
      String stage, List<T> tasks, JsonEntries<T, V> entries, BiFunction<T, V, V> toStore) {
    ProgressListener listener = queue.listener();
    ResultStore<T, V> store =
        new ResultStore<>(entries, folder.path(), "or choose another --out", listener::note);
    List<T> missing = store.missing(tasks);
    listener.stage(stage);
    if (missing.size() < tasks.size()) {
      listener.note(
          "%s: %s kept from before, %s to go."
              .formatted(stage, tasks.size() - missing.size(), missing.size()));
    }
    queue.runAll(
        missing,
        task -> task,
        (task, result) ->
            store.put(task, toStore.apply(task, result), entries.current(task).versions()));
    return tasks.stream().map(task -> entries.read(task).orElseThrow());
  }
}
