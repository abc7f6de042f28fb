package org.weft.learner.actor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.weft.cluster.WorkStoppedException;
import org.weft.cluster.wire.Message;
import org.weft.environment.job.JobQueue;
import org.weft.learner.dynamics.FitPlan;
import org.weft.learner.fit.FitState;

/**
 * Drives one round's fits from the submitter. It spreads a stage's parts over the learner nodes,
 * and keeps their states in the training's folder.
 */
final class FitLoop implements AutoCloseable {
  private final JobQueue queue;
  private final TrainingPlan training;
  private final RoundFiles files;
  private final int round;
  private final List<Path> traces;
  private final List<FitLink> links = new ArrayList<>();

  /** A loop for a round, counted from 0, on some files of traces. */
  FitLoop(JobQueue queue, TrainingPlan training, RoundFiles files, int round, List<Path> traces) {
    this.queue = queue;
    this.training = training;
    this.files = files;
    this.round = round;
    this.traces = traces;
  }

  /**
   * Finishes a stage's parts, and returns their states.
   *
   * @throws WorkStoppedException if the user stops it, or a learner cannot go on
   */
  List<FitState> run(FitPlan plan, int partCount) {
    List<FitState> states = new ArrayList<>(files.fits(round, plan.stage(), partCount));
    assign(plan, states);
    Set<Integer> unsaved = new TreeSet<>();
    int ticksSinceSave = 0;
    while (!states.stream().allMatch(FitState::isFinished)) {
      Message message = queue.next();
      for (FitLink link : links) {
        Map<Integer, FitState> news = link.handle(message);
        news.forEach(states::set);
        unsaved.addAll(news.keySet());
      }
      ticksSinceSave += message instanceof JobQueue.Tick ? 1 : 0;
      if (queue.isCancelled()
          || ticksSinceSave >= training.checkpointEvery().toSeconds()
          || states.stream().allMatch(FitState::isFinished)) {
        unsaved.forEach(part -> files.putFit(round, plan.stage(), part, states.get(part)));
        unsaved.clear();
        ticksSinceSave = 0;
      }
      if (queue.isCancelled()) {
        throw files.interrupted();
      }
      showProgress(states);
    }
    return states;
  }

  @Override
  public void close() {
    links.forEach(FitLink::close);
  }

  private void assign(FitPlan plan, List<FitState> states) {
    List<Integer> open =
        IntStream.range(0, states.size())
            .filter(part -> !states.get(part).isFinished())
            .boxed()
            .toList();
    while (links.size() < Math.min(open.size(), Math.max(1, LearnerLink.learnerNodes(queue)))) {
      links.add(new FitLink(queue, training, traces, this::sharesNode));
    }
    for (int l = 0; l < links.size(); l++) {
      Map<Integer, FitState> parts = new TreeMap<>();
      for (int i = l; i < open.size(); i += links.size()) {
        parts.put(open.get(i), states.get(open.get(i)));
      }
      links.get(l).assign(plan, parts);
    }
  }

  private boolean sharesNode(FitLink link) {
    return links.size() <= LearnerLink.learnerNodes(queue)
        && links.stream().filter(other -> other.host().equals(link.host())).count() > 1;
  }

  /** The parts of a stage have the same budget, which is known once one has begun. */
  private void showProgress(List<FitState> states) {
    int each = states.stream().mapToInt(FitState::updates).max().orElse(0);
    if (each > 0) {
      double done = states.stream().mapToDouble(FitState::shareDone).sum() * each;
      queue.showProgress((int) Math.round(done), states.size() * each, "updates");
    }
  }
}
