package org.weft.learner.actor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.pekko.actor.Address;
import org.jspecify.annotations.Nullable;
import org.weft.cluster.wire.Message;
import org.weft.environment.job.JobQueue;
import org.weft.learner.dynamics.FitPlan;
import org.weft.learner.fit.FitState;
import org.weft.learner.trace.StoredTraces;

/**
 * Has one learner work on some fits. It sends one request at a time: first the traces, then the
 * fits' states, and then for more work. A new learner gets all of that again, with the newest
 * states.
 */
final class FitLink implements AutoCloseable {
  /** The traces in one message are about this large. */
  private static final int LOAD_BYTES = 4 << 20;

  /** How often it turns down a node that another link has, before it shares one. */
  private static final int MAX_MOVES = 8;

  private final LearnerLink link;
  private final TrainingPlan training;
  private final List<Path> traces;
  private final Predicate<FitLink> sharesNode;
  private final Map<Integer, FitState> parts = new TreeMap<>();
  private @Nullable FitPlan plan;
  private int loaded;
  private int moves;
  private boolean begun;
  private boolean waiting;

  /**
   * Opens a learner.
   *
   * @param sharesNode whether a link's learner is on the node of another's
   */
  FitLink(JobQueue queue, TrainingPlan training, List<Path> traces, Predicate<FitLink> sharesNode) {
    this.training = training;
    this.traces = traces;
    this.sharesNode = sharesNode;
    link = new LearnerLink(queue);
  }

  Optional<Address> host() {
    return link.host();
  }

  /** Gives it a stage's parts, once its earlier ones are finished. */
  void assign(FitPlan stage, Map<Integer, FitState> states) {
    plan = stage;
    parts.clear();
    parts.putAll(states);
    begun = false;
    ask();
  }

  /** Takes a message from the queue, and returns the states that it brings, by part. */
  Map<Integer, FitState> handle(Message message) {
    FromLearner reply = link.handle(message, waiting).orElse(null);
    if (reply == null) {
      return Map.of();
    }
    if (reply instanceof FromLearner.Alive) {
      onNewLearner();
    }
    Map<Integer, FitState> news =
        reply instanceof FromLearner.Fitted fitted ? fitted.parts() : Map.of();
    parts.putAll(news);
    waiting = false;
    ask();
    return news;
  }

  @Override
  public void close() {
    link.close();
  }

  private void onNewLearner() {
    loaded = 0;
    begun = false;
    if (sharesNode.test(this) && moves++ < MAX_MOVES) {
      link.reopen();
    } else {
      link.announce();
    }
  }

  private void ask() {
    boolean hasWork = !parts.values().stream().allMatch(FitState::isFinished);
    if (waiting || !hasWork || link.host().isEmpty()) {
      return;
    }
    waiting = true;
    if (loaded < traces.size()) {
      link.tell(
          new ToLearner.Load(
              training.controller(), training.roads().first().bundle(), nextFiles()));
    } else if (begun) {
      link.tell(new ToLearner.ContinueFits());
    } else {
      begun = true;
      parts.values().removeIf(FitState::isFinished);
      link.tell(new ToLearner.BeginFits(Objects.requireNonNull(plan), Map.copyOf(parts)));
    }
  }

  private List<StoredTraces> nextFiles() {
    List<StoredTraces> files = new ArrayList<>();
    for (int bytes = 0; bytes < LOAD_BYTES && loaded < traces.size(); loaded++) {
      StoredTraces file = StoredTraces.in(traces.get(loaded));
      files.add(file);
      bytes += file.content().length;
    }
    return files;
  }
}
