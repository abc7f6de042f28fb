package org.weft.cli;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.cluster.status.Activity;
import org.weft.cluster.status.ClusterStatus;
import org.weft.cluster.status.NodeReport;

/** A cluster's status, for people. */
final class StatusTables {
  private static final String UNKNOWN = "-";

  private StatusTables() {}

  static String of(ClusterStatus status) {
    String jobs =
        table(
            status.all(Activity.OfJob.class),
            StatusTables::job,
            "Job",
            "Submitter",
            "Done",
            "Running",
            "Queued",
            "");
    return Stream.of(
            table(
                status.nodes(),
                StatusTables::node,
                "Node",
                "Roles",
                "State",
                "Version",
                "Build",
                "Heap"),
            jobs.isEmpty() ? "No job is running." : jobs,
            table(
                status.all(Activity.OfWorker.class),
                StatusTables::worker,
                "Worker",
                "Node",
                "Episodes",
                "Episodes/s",
                "Waiting"),
            table(
                status.all(Activity.OfLearner.class),
                StatusTables::learner,
                "Learner",
                "Node",
                "Episodes",
                "Waiting"),
            table(
                status.all(Activity.OfAgent.class),
                StatusTables::agent,
                "Agent",
                "Node",
                "Decisions",
                "Missed",
                "Median latency",
                "Longest"))
        .filter(table -> !table.isEmpty())
        .collect(Collectors.joining("\n\n"));
  }

  private static List<String> node(ClusterStatus.Entry node) {
    return List.of(
        node.address(),
        String.join(",", node.roles()),
        node.reachable() ? "reachable" : "unreachable",
        node.report().map(NodeReport::version).orElse(UNKNOWN),
        node.report().map(NodeReport::build).orElse(UNKNOWN),
        node.report()
            .map(own -> (own.heapUsedBytes() >> 20) + " of " + (own.heapMaxBytes() >> 20) + " MB")
            .orElse(UNKNOWN));
  }

  private static List<String> job(Activity.OfJob job) {
    return List.of(
        job.work(),
        job.node(),
        percent(job.shareDone()),
        String.valueOf(job.running()),
        String.valueOf(job.queued()),
        job.detail());
  }

  private static List<String> worker(Activity.OfWorker worker) {
    return List.of(
        worker.name(),
        worker.node(),
        String.valueOf(worker.episodes()),
        number("%.3f", worker.episodesPerSecond()),
        percent(worker.waitingShare()));
  }

  private static List<String> learner(Activity.OfLearner learner) {
    return List.of(
        learner.controller(),
        learner.node(),
        String.valueOf(learner.episodes()),
        percent(learner.waitingShare()));
  }

  private static List<String> agent(Activity.OfAgent agent) {
    return List.of(
        agent.actuator(),
        agent.node().isEmpty() ? UNKNOWN : agent.node(),
        String.valueOf(agent.decisions()),
        String.valueOf(agent.missedDeadlines()),
        number("%.1f ms", agent.latencyMedianMs()),
        number("%.1f ms", agent.latencyMaxMs()));
  }

  private static String percent(double share) {
    return number("%.0f%%", 100 * share);
  }

  private static String number(String format, double value) {
    return Double.isNaN(value) ? UNKNOWN : String.format(Locale.ROOT, format, value);
  }

  /** Aligned columns, or nothing without rows. */
  private static <T> String table(
      List<T> items, Function<T, List<String>> cells, String... header) {
    if (items.isEmpty()) {
      return "";
    }
    List<List<String>> rows =
        Stream.concat(Stream.of(List.of(header)), items.stream().map(cells)).toList();
    String format =
        IntStream.range(0, header.length)
            .map(
                column ->
                    rows.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .mapToObj(width -> "%-" + (width + 2) + "s")
            .collect(Collectors.joining());
    return rows.stream()
        .map(row -> String.format(format, row.toArray()).stripTrailing())
        .collect(Collectors.joining("\n"));
  }
}
