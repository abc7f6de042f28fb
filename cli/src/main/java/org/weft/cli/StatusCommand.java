package org.weft.cli;

import java.io.PrintWriter;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import org.weft.cluster.NetworkSettings;
import org.weft.cluster.StatusClient;
import org.weft.cluster.WorkStoppedException;
import org.weft.cluster.command.NetworkOptions;
import org.weft.cluster.status.ClusterStatus;
import org.weft.model.input.BadInputException;
import org.weft.model.input.TimeOfDay;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code weft status}. */
@Command(
    name = "status",
    description = "Show a cluster's nodes, jobs, workers, learners and roadside agents.",
    footer = {"%nExample:", "  weft status --join 127.0.0.1:7355 --watch"})
final class StatusCommand implements Runnable {
  private static final Duration WATCH_PERIOD = Duration.ofSeconds(2);
  private static final String CLEAR_SCREEN = "\033[H\033[2J";

  @Spec CommandSpec command = CommandSpec.create();

  @Mixin NetworkOptions network = new NetworkOptions();

  @Option(names = "--json", description = "Print one line of JSON in place of the tables.")
  boolean json;

  @Option(names = "--watch", description = "Print it again every two seconds, until Ctrl-C.")
  boolean watch;

  @Override
  public void run() {
    NetworkSettings settings =
        network
            .ifGiven()
            .filter(given -> !given.join().isEmpty())
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--join", "give the HOST:PORT of a node of the cluster."));
    try (StatusClient client = new StatusClient(settings)) {
      print(client.read());
      // A pipe whose reader has gone also ends it.
      while (watch && !System.out.checkError()) {
        Thread.sleep(WATCH_PERIOD.toMillis());
        try {
          print(client.read());
        } catch (WorkStoppedException silent) {
          System.err.println("weft: " + silent.getMessage());
        }
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void print(ClusterStatus status) {
    PrintWriter out = command.commandLine().getOut();
    if (json) {
      out.println(StatusJson.of(status));
      return;
    }
    if (watch) {
      out.print(ConsoleProgress.isTerminal(1) ? CLEAR_SCREEN : "");
      out.println("At " + TimeOfDay.format(LocalTime.now(ZoneId.systemDefault()).toSecondOfDay()));
    }
    out.println(StatusTables.of(status) + (watch ? "\n" : ""));
  }
}
