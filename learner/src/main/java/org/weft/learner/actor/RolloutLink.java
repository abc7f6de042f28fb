package org.weft.learner.actor;

import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.weft.agents.network.Rollout;
import org.weft.cluster.wire.Message;
import org.weft.environment.job.JobQueue;
import org.weft.learner.training.LearnerSnapshot;

/**
 * Feeds a learner with rollouts. It keeps the last snapshot and every rollout since, so that
 * whatever is lost, a new learner reaches the same weights without an episode being run again.
 */
final class RolloutLink implements AutoCloseable {
  private final LearnerLink link;
  private final ToLearner.Start start;
  private final SortedMap<Integer, ToLearner.Gather> unsaved = new TreeMap<>();
  private @Nullable LearnerSnapshot snapshot;
  private boolean started;

  RolloutLink(JobQueue queue, ToLearner.Start start) {
    this.start = start;
    link = new LearnerLink(queue);
  }

  /** Sends the learner an episode's rollout, with the index of its road. */
  void gather(int road, Rollout rollout) {
    ToLearner.Gather message = new ToLearner.Gather(road, rollout);
    unsaved.put(rollout.episode(), message);
    tell(message);
  }

  /** Asks for a snapshot. */
  void save() {
    tell(new ToLearner.Save());
  }

  /** Makes a snapshot the point to fall back to. */
  void keep(LearnerSnapshot saved) {
    snapshot = saved;
    unsaved.headMap(saved.episodes()).clear();
  }

  /** See {@link LearnerLink#handle}. */
  Optional<FromLearner> handle(Message message, boolean updateDue) {
    Optional<FromLearner> reply = link.handle(message, updateDue || !started);
    if (reply.orElse(null) instanceof FromLearner.Alive) {
      started = false;
      link.tell(snapshot == null ? start : start.from(snapshot));
      link.announce();
    } else if (reply.orElse(null) instanceof FromLearner.Started) {
      started = true;
      unsaved.values().forEach(link::tell);
    }
    return reply;
  }

  @Override
  public void close() {
    link.close();
  }

  private void tell(ToLearner message) {
    if (started) {
      link.tell(message);
    }
  }
}
