package org.weft.cli;

import java.io.IOException;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.weft.cluster.command.NetworkOptions;
import org.weft.cluster.command.ShutdownHook;
import org.weft.environment.job.Cancellation;
import org.weft.environment.job.JobQueue;
import org.weft.environment.job.WorkerSettings;
import org.weft.roads.work.StoredTasks;
import org.weft.roads.work.WorkFolder;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@link WorkerSettings}: where a command's simulations run. */
final class WorkerOptions {
  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Runs at once on this machine. Default: one per core, or 0 with --join.")
  @Nullable Integer workers;

  @Mixin NetworkOptions network = new NetworkOptions();

  /** What a command does with its workers. */
  @FunctionalInterface
  interface Work<T> {
    T with(StoredTasks tasks) throws IOException;
  }

  WorkerSettings settings() {
    return new WorkerSettings(
        workers == null ? OptionalInt.empty() : OptionalInt.of(workers), network.ifGiven());
  }

  /** Does some work on these workers, showing its progress and stopping on Ctrl-C. */
  <T> T run(WorkFolder folder, Work<T> work) throws IOException {
    Cancellation cancellation = new Cancellation();
    ShutdownHook.stops(cancellation::request);
    try (ConsoleProgress progress = new ConsoleProgress();
        JobQueue queue = JobQueue.open(settings(), progress, cancellation)) {
      return work.with(new StoredTasks(queue, folder));
    } finally {
      ShutdownHook.stops(null);
    }
  }
}
