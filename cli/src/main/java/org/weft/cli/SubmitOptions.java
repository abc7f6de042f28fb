package org.weft.cli;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weft.api.ClusterOptions;
import org.weft.api.Experiment;
import org.weft.cluster.command.ShutdownHook;
import org.weft.environment.job.WorkerSettings;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where a command's episodes run, and how they are watched. */
final class SubmitOptions {
  @Mixin WorkerOptions workers = new WorkerOptions();

  @Option(names = "--dashboard", description = "Serve a live page and /metrics on loopback.")
  boolean dashboard;

  @Option(
      names = "--dashboard-port",
      paramLabel = "PORT",
      description = "The dashboard's port. Default: a free one.")
  @Nullable Integer dashboardPort;

  /** Does an experiment's work with these flags, showing its progress and stopping on Ctrl-C. */
  <T> T submit(Experiment experiment, Function<Experiment, T> work) {
    WorkerSettings settings = workers.settings();
    settings.workers().ifPresent(experiment::workers);
    if (dashboard || dashboardPort != null) {
      experiment.dashboard(Objects.requireNonNullElse(dashboardPort, 0));
    }
    settings
        .network()
        .map(given -> new ClusterOptions(given.join(), given.bind(), given.tls(), given.insecure()))
        .ifPresent(experiment::cluster);
    ShutdownHook.stops(experiment::cancel);
    try (ConsoleProgress progress = new ConsoleProgress()) {
      return work.apply(experiment.onProgress(progress));
    }
  }
}
