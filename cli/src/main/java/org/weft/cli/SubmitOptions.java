package org.weft.cli;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weft.api.ClusterOptions;
import org.weft.api.Experiment;
import org.weft.cluster.NetworkSettings;
import org.weft.environment.job.WorkerSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a command's episodes run, and how they are watched. */
final class SubmitOptions {
  static final int MAX_WORKERS = WorkerSettings.MAX_WORKERS;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Episodes at once on this machine. Default: one per core, or 0 with --join.")
  @Nullable Integer workers;

  @Option(names = "--dashboard", description = "Serve a live page and /metrics on loopback.")
  boolean dashboard;

  @Option(
      names = "--dashboard-port",
      paramLabel = "PORT",
      description = "The dashboard's port. Default: a free one.")
  @Nullable Integer dashboardPort;

  @Mixin NetworkOptions network = new NetworkOptions();

  /** Does an experiment's work with these flags, showing its progress and stopping on Ctrl-C. */
  <T> T submit(Experiment experiment, Function<Experiment, T> work) {
    if (workers != null) {
      experiment.workers(workers);
    }
    if (dashboard || dashboardPort != null) {
      experiment.dashboard(Objects.requireNonNullElse(dashboardPort, 0));
    }
    NetworkSettings given = network.toSettings();
    if (!given.equals(new NetworkOptions().toSettings())) {
      experiment.cluster(
          new ClusterOptions(given.join(), given.bind(), given.tls(), given.insecure()));
    }
    ShutdownHook.stops(experiment::cancel);
    try (ConsoleProgress progress = new ConsoleProgress()) {
      return work.apply(experiment.onProgress(progress));
    }
  }
}
