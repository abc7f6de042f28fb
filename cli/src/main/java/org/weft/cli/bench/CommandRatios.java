package org.weft.cli.bench;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.weft.cluster.NetworkSettings;
import org.weft.cluster.Node;
import org.weft.cluster.Role;
import org.weft.model.input.BadInputException;

/**
 * Every command on a small input and on ten times that. A ratio above ten means that the time grows
 * faster than the input. Commands whose work has no size are set against {@code weft --version}.
 */
public final class CommandRatios {
  private static final int FACTOR = 10;
  private static final String LINEAR = "<= " + FACTOR;
  private static final String CPU_S = "CPU s";

  private final WeftCommand weft;
  private final CommandWorkloads workloads;
  private final Map<String, DoubleSupplier> unsized = new LinkedHashMap<>();
  private final Set<String> chosen;

  /**
   * Works in a scratch folder.
   *
   * @param only the commands to time; all if it is empty
   * @throws BadInputException if one of those is not timed here
   */
  public CommandRatios(Path folder, WeftCommand weft, List<String> only) {
    this.weft = weft;
    workloads = new CommandWorkloads(folder);
    unsized.put("doctor", () -> weft.time("doctor").cpuS());
    unsized.put("certs", () -> weft.time("certs", workloads.out()).cpuS());
    unsized.put("completion", () -> weft.time("completion").cpuS());
    unsized.put("status", () -> statusS(folder));
    Set<String> known = new LinkedHashSet<>();
    workloads.all().forEach(workload -> known.add(workload.command()));
    known.addAll(unsized.keySet());
    for (String command : only) {
      if (!known.contains(command)) {
        throw new BadInputException(
            "--only " + command, "choose from " + String.join(", ", known) + ".");
      }
    }
    chosen = only.isEmpty() ? known : Set.copyOf(only);
  }

  /**
   * A command is a new JVM, with its start-up. Its API call runs in this one, after a first call.
   */
  public void measure(Consumer<Ratio> results) {
    for (CommandWorkloads.Workload workload : workloads.all()) {
      if (chosen.contains(workload.command())) {
        measure(workload, results);
      }
    }
    double versionS = weft.time("--version").cpuS();
    unsized.forEach(
        (command, cpuS) -> {
          if (chosen.contains(command)) {
            results.accept(
                new Ratio(
                    "weft " + command + " against weft --version",
                    cpuS.getAsDouble(),
                    versionS,
                    CPU_S,
                    "none"));
          }
        });
  }

  private void measure(CommandWorkloads.Workload workload, Consumer<Ratio> results) {
    int base = workload.base();
    CommandWorkloads.Call small = workload.onUnits().apply(base);
    CommandWorkloads.Call large = workload.onUnits().apply(FACTOR * base);
    String measure =
        "%s: %s %s against %s".formatted(workload.command(), FACTOR * base, workload.units(), base);
    results.accept(new Ratio("weft " + measure, commandS(large), commandS(small), CPU_S, LINEAR));
    if (small.api().isPresent()) {
      small.api().get().run();
      double smallS = apiS(small);
      results.accept(new Ratio("  the same through the API", apiS(large), smallS, CPU_S, LINEAR));
    }
  }

  private double commandS(CommandWorkloads.Call call) {
    return ElapsedTime.ofProgram(
            new ProcessBuilder(weft.line(call.words(), call.more().toArray()))
                .redirectInput(call.input()))
        .cpuS();
  }

  private static double apiS(CommandWorkloads.Call call) {
    return ElapsedTime.of(call.api().orElseThrow()).cpuS();
  }

  private double statusS(Path folder) {
    try (Node node =
        Node.start(NetworkSettings.DEFAULT.nodeSettings(Set.of(Role.WORKER), 1, List.of()))) {
      node.awaitJoined(Duration.ofMinutes(2));
      return ElapsedTime.cpuOfProgram(folder, weft.line("status --join " + node.endpoint()));
    }
  }
}
