package org.weft.experiments;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.weft.cluster.Inbox;
import org.weft.cluster.MemberPlacement;
import org.weft.cluster.Node;
import org.weft.cluster.RoadsideNodes;
import org.weft.cluster.WorkerPool;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.protocol.work.Outcome;
import org.weft.protocol.work.ToSubmitter;
import org.weft.reports.dashboard.Dashboard;

/** Runs episodes on a cluster's workers, through a node of its own, and serves the dashboard. */
final class ClusterExecutor implements RunExecutor {
  private static final Duration JOIN_TIMEOUT = Duration.ofSeconds(60);

  private final ExperimentSpec spec;
  private final Node node;
  private final Optional<Dashboard> dashboard;
  private boolean closed;

  private ClusterExecutor(ExperimentSpec spec, Node node, Optional<Dashboard> dashboard) {
    this.spec = spec;
    this.node = node;
    this.dashboard = dashboard;
    dashboard.ifPresent(page -> spec.listener().note("Dashboard: " + page.url()));
  }

  static RunExecutor open(ExperimentSpec spec, Scenario first) {
    return start(spec, first, false);
  }

  /** The same, with a learner on this node unless it joins a cluster. */
  static ClusterExecutor openForTraining(ExperimentSpec spec, Scenario first) {
    return start(spec, first, true);
  }

  private static ClusterExecutor start(ExperimentSpec spec, Scenario first, boolean trains) {
    Node node = spec.execution().startNode(trains);
    try {
      spec.cancellation().onRequest(node::interrupt);
      node.awaitJoined(JOIN_TIMEOUT);
      Optional<Dashboard> dashboard =
          spec.execution().dashboardPort().stream()
              .mapToObj(port -> Dashboard.start(node.system(), first, port))
              .findFirst();
      return new ClusterExecutor(spec, node, dashboard);
    } catch (RuntimeException failed) {
      node.close();
      throw failed;
    }
  }

  Node node() {
    return node;
  }

  ProgressListener listener() {
    return spec.listener();
  }

  /** Shows the step that a message holds, if it is the earliest running episode's. */
  void showStep(WorkerPool pool, ToSubmitter message, IntFunction<Scenario> roadOfJob) {
    if (dashboard.isPresent() && message instanceof ToSubmitter.Working working) {
      pool.stepToShow(message)
          .ifPresent(step -> dashboard.get().step(roadOfJob.apply(working.job()), step));
    }
  }

  void showFinished(int done, int total, Outcome latest) {
    dashboard.ifPresent(page -> page.progress(done, total, latest.summary().reward()));
  }

  @Override
  public void runOne(RunSpec run, BiConsumer<RunSpec, Outcome.Recording> results) {
    Corridor corridor = run.scenario().corridor();
    Runnable work =
        () ->
            run(
                List.of(run),
                MemberPlacement.withRoadside(node, corridor),
                RunExecutor.recordingsTo(results));
    List<String> command = new ArrayList<>(spec.execution().roadsideCommand());
    if (command.isEmpty()) {
      work.run();
      return;
    }
    command.addAll(spec.execution().networkOrLoopback().flagsToJoin(node));
    try (RoadsideNodes unused = RoadsideNodes.start(node, corridor, command)) {
      work.run();
    }
  }

  @Override
  public <S extends Submission> void submit(List<S> runs, BiConsumer<S, Outcome> results) {
    run(runs, MemberPlacement.forExperiments(node), results);
  }

  /** Closing it again does nothing. */
  @Override
  public void close() {
    if (closed) {
      return;
    }
    closed = true;
    dashboard.ifPresent(Dashboard::close);
    node.close();
  }

  private <S extends Submission> void run(
      List<S> runs, Map<Integer, String> hosts, BiConsumer<S, Outcome> results) {
    try (Inbox inbox = new Inbox(node)) {
      WorkerPool pool = new WorkerPool(node, inbox, listener()::note);
      for (int id = 0; id < runs.size(); id++) {
        pool.add(runs.get(id).toJob(id, hosts, spec.execution().pace().orElse(0)));
      }
      int finished = 0;
      while (finished < runs.size()) {
        ToSubmitter message = inbox.take();
        if (node.isInterrupted()) {
          throw RunExecutor.interrupted(runs);
        }
        showStep(pool, message, id -> runs.get(id).scenario());
        Optional<WorkerPool.Done> done = pool.handle(message);
        if (done.isPresent()) {
          results.accept(runs.get(done.get().job().id()), done.get().outcome());
          finished++;
          showFinished(finished, runs.size(), done.get().outcome());
        }
        RunExecutor.showProgress(listener(), finished, pool.partlyDone(), runs.size());
      }
    }
  }
}
