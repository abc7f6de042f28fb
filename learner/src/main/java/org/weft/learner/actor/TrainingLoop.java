package org.weft.learner.actor;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.weft.agents.network.PolicySet;
import org.weft.cluster.WorkStoppedException;
import org.weft.cluster.wire.Message;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.environment.job.JobQueue;
import org.weft.environment.job.ProgressListener;
import org.weft.environment.results.SummaryFile;
import org.weft.learner.training.LearnerSettings;
import org.weft.learner.training.LearnerSnapshot;
import org.weft.learner.training.WeightSource;
import org.weft.model.output.Plural;
import org.weft.model.scenario.Scenario;

/**
 * Drives the stages critic and PPO from the submitter. Their episodes are counted from 0. Each new
 * policy is given the next batch of episodes, so which weights an episode meets depends on its
 * number alone, not on workers or timing.
 */
public final class TrainingLoop {
  /** Bounds the rollouts that are kept for a new learner. */
  private static final int MAX_UNSAVED_EPISODES = 1024;

  private static final int TICKS_FOR_LAST_CHECKPOINT = 8;

  private final JobQueue queue;

  private final TrainingPlan training;
  private final CheckpointEntries checkpoints;
  private final int until;
  private final ProgressListener listener;
  private final LearnerSettings settings;
  private final Optional<Checkpoint> resumed;
  private final EpisodeTable table;

  private final Collection<String> usersSettings;
  private final Set<String> warnings;

  private final RolloutLink learner;
  private final Map<Integer, FromLearner.Updated> earlyUpdates = new HashMap<>();
  private boolean begun;
  private int issued;
  private int finished;
  private int learnt;
  private int saved;
  private int askedToSave;
  private int ticksSinceSave;

  private TrainingLoop(
      JobQueue queue,
      TrainingPlan training,
      CheckpointEntries checkpoints,
      Start start,
      int until) {
    this.until = until;
    this.queue = queue;
    this.training = training;
    this.checkpoints = checkpoints;

    listener = queue.listener();
    settings = LearnerSettings.of(training.roads().first());
    resumed = start.checkpoint();
    table = new EpisodeTable(training, resumed);

    usersSettings = resumed.map(Checkpoint::usersSettings).orElseGet(training::usersSettings);
    warnings = new LinkedHashSet<>(start.warnings());
    issued = finished = learnt = saved = resumed.map(old -> old.snapshot().episodes()).orElse(0);

    learner =
        new RolloutLink(
            queue,
            new ToLearner.Start(
                training.roads().scenarios().stream().map(Scenario::bundle).toList(),
                training.controller(),
                training.algorithm().name(),
                training.seed(),
                training.rollouts(),
                training.recipe().warmStart(),
                start.origin(),
                queue.inbox().orElseThrow().address()));
  }

  /**
   * Where a training starts.
   *
   * @param checkpoint what it resumes, if it is not new
   * @param origin its first weights
   * @param warnings those that it has had so far, besides its roads' own
   */
  public record Start(Optional<Checkpoint> checkpoint, WeightSource origin, List<String> warnings) {
    /** A new training. */
    public static Start anew(WeightSource origin, List<String> warnings) {
      return new Start(Optional.empty(), origin, warnings);
    }

    /** A resumed one. */
    public static Start from(Checkpoint last) {
      WeightSource origin = new WeightSource.FromSnapshot(last.place(), last.snapshot());
      return new Start(Optional.of(last), origin, last.warnings());
    }
  }

  /** Trains up to an episode, which is the last or ends an update, and saves a checkpoint. */
  static void run(
      JobQueue queue,
      TrainingPlan training,
      CheckpointEntries checkpoints,
      Start start,
      int until) {
    if (until > 0) {
      queue.listener().stage("Training " + training.controller());
    }
    TrainingLoop loop = new TrainingLoop(queue, training, checkpoints, start, until);
    try (RolloutLink unused = loop.learner) {
      loop.loop();
    }
  }

  private void loop() {
    while (!begun || saved < until) {
      Message message = queue.next();

      listenToLearner(message);
      if (queue.isCancelled()) {
        throw saveAndStop();
      }
      saveIfDue(message);
      if (until > 0) {
        queue.showProgress(finished, training.rollouts(), "episodes");
      }
    }
  }

  private int roadOf(int episode) {
    return training.roadOf(episode, settings.episodesPerTraffic());
  }

  private void onEpisode(Job job, Outcome outcome) {
    checkpoints.store().admit(SummaryFile.versionsWith(outcome.versions()));
    outcome.summary().warnings().stream().filter(warnings::add).forEach(listener::warning);
    table.finished(job, outcome);
    learner.gather(roadOf(job.id()), ((Outcome.Experience) outcome).rollout());
    finished++;
  }

  private void listenToLearner(Message message) {
    boolean updateDue = table.waitingBelow(endOfBatch(learnt)) == endOfBatch(learnt) - learnt;
    FromLearner reply = learner.handle(message, updateDue).orElse(null);
    if (reply instanceof FromLearner.Started started && !begun) {
      onStarted(started);
    } else if (reply instanceof FromLearner.Updated update && update.episodes() > learnt) {
      onUpdated(update);
    } else if (reply instanceof FromLearner.Saved state) {
      int episodes = state.snapshot().episodes();
      if (episodes > saved && episodes <= learnt) {
        keep(state.snapshot());
      }
    }
  }

  private void onStarted(FromLearner.Started started) {
    begun = true;
    if (resumed.isEmpty()) {
      checkpoints.begin(training);
    }
    keep(started.snapshot());
    if (training.overlaps()) {
      issueBatch(started.previousPolicies());
    }
    issueBatch(started.policies());
  }

  /** A large update travels by stream, and the next may overtake it. */
  private void onUpdated(FromLearner.Updated arrived) {
    earlyUpdates.put(arrived.episodes(), arrived);
    for (FromLearner.Updated update = earlyUpdates.remove(endOfBatch(learnt));
        update != null;
        update = earlyUpdates.remove(endOfBatch(learnt))) {
      table.learnt(update);
      learnt = update.episodes();
      issueBatch(update.policies());
    }
  }

  private void issueBatch(PolicySet policies) {
    Map<Integer, String> hosts = queue.hosts();
    for (int end = endOfBatch(issued); issued < end; issued++) {
      Job job = training.job(issued, settings.episodesPerTraffic(), policies, hosts);
      queue.add(() -> job, outcome -> onEpisode(job, outcome));
    }
  }

  private int endOfBatch(int start) {
    return Math.min(
        until, training.recipe().warmStart().endOfBatch(start, settings.episodesPerUpdate()));
  }

  private void saveIfDue(Message message) {
    boolean ticked = message instanceof JobQueue.Tick;
    ticksSinceSave += ticked ? 1 : 0;
    boolean due =
        learnt == until
            || learnt - saved >= MAX_UNSAVED_EPISODES
            || ticksSinceSave >= training.checkpointEvery().toSeconds();
    // Asks again each second, in case the request or its answer was lost.
    if (due && learnt > saved && (askedToSave <= saved || ticked)) {
      askedToSave = learnt;
      learner.save();
    }
  }

  private void keep(LearnerSnapshot snapshot) {
    String rows = table.after(snapshot.episodes());
    Checkpoint checkpoint =
        Checkpoint.of(training, snapshot, rows, usersSettings, List.copyOf(warnings));
    checkpoints
        .store()
        .put(training, resumed.map(checkpoint::withHistoryOf).orElse(checkpoint), Map.of());
    learner.keep(snapshot);
    saved = snapshot.episodes();
    ticksSinceSave = 0;
  }

  private int collected() {
    return training.recipe().collectedIn(resumed.map(Checkpoint::finishedRounds).orElse(0));
  }

  private WorkStoppedException saveAndStop() {
    learner.save();
    for (int ticks = 0; (!begun || saved < learnt) && ticks < TICKS_FOR_LAST_CHECKPOINT; ) {
      Message message = queue.next();
      ticks += message instanceof JobQueue.Tick ? 1 : 0;
      listenToLearner(message);
    }
    return new WorkStoppedException(
        "interrupted. %s holds %s; add --resume to go on."
            .formatted(checkpoints.path(), Plural.of(collected() + saved, "episode")));
  }
}
