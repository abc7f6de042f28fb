package org.weft.experiments;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.weft.cluster.Inbox;
import org.weft.cluster.LearnerLink;
import org.weft.cluster.MemberPlacement;
import org.weft.cluster.Node;
import org.weft.cluster.WorkStoppedException;
import org.weft.cluster.WorkerPool;
import org.weft.learner.training.LearnerSettings;
import org.weft.model.output.Plural;
import org.weft.model.scenario.Scenario;
import org.weft.neural.PolicySet;
import org.weft.protocol.work.LearnerSnapshot;
import org.weft.protocol.work.Outcome;
import org.weft.protocol.work.ToLearner;
import org.weft.protocol.work.ToSubmitter;

/**
 * Drives one training from the submitter. Each new policy is given the next batch of episodes, so
 * which weights an episode meets depends on its number alone, not on workers or timing.
 */
final class TrainingLoop {
  /** Bounds the rollouts that are kept for a new learner. */
  private static final int MAX_UNSAVED_EPISODES = 1024;

  private static final int TICKS_FOR_LAST_CHECKPOINT = 8;

  private final ClusterExecutor cluster;
  private final Node node;
  private final TrainingSpec training;
  private final TrainingFolder folder;
  private final int until;
  private final ProgressListener listener;
  private final LearnerSettings settings;
  private final Optional<Checkpoint> resumed;
  private final EpisodeTable table;
  private final VersionsSeen versions;
  private final Collection<String> usersSettings;
  private final Set<String> warnings;
  private final WorkerPool pool;
  private final LearnerLink learner;
  private final Map<Integer, ToSubmitter.Updated> earlyUpdates = new HashMap<>();
  private boolean begun;
  private int issued;
  private int finished;
  private int learnt;
  private int saved;
  private int askedToSave;
  private int ticksSinceSave;

  private TrainingLoop(
      ClusterExecutor cluster,
      Inbox inbox,
      TrainingSpec training,
      TrainingFolder folder,
      Start start,
      int until) {
    this.until = until;
    this.cluster = cluster;
    this.training = training;
    this.folder = folder;
    node = cluster.node();
    listener = cluster.listener();
    settings = LearnerSettings.of(training.roads().first());
    resumed = start.checkpoint();
    table = new EpisodeTable(resumed, training.roads().isSet());
    versions =
        new VersionsSeen(
            folder.path(), "or start a new training from this one with --policy", listener::note);
    resumed.ifPresent(this::compareVersions);
    usersSettings = resumed.map(Checkpoint::usersSettings).orElseGet(training::usersSettings);
    warnings = new LinkedHashSet<>(resumed.map(Checkpoint::warnings).orElse(start.warnings()));
    issued = finished = learnt = saved = resumed.map(old -> old.snapshot().episodes()).orElse(0);
    pool = new WorkerPool(node, inbox, listener::note);
    learner =
        new LearnerLink(
            node,
            inbox,
            replyTo ->
                new ToLearner.Start(
                    training.roads().scenarios().stream().map(Scenario::bundle).toList(),
                    training.controller().name(),
                    training.controller().algorithm().orElseThrow().name(),
                    training.seed(),
                    training.episodes(),
                    start.origin(),
                    replyTo),
            listener::note);
  }

  /**
   * Where a training starts.
   *
   * @param checkpoint what it resumes
   * @param policy otherwise the weights to start from; without either they are new
   * @param warnings those of a new training, besides its roads' own
   */
  record Start(
      Optional<Checkpoint> checkpoint, Optional<StoredPolicy> policy, List<String> warnings) {
    /** From a checkpoint, or without one from new weights. */
    static Start from(Optional<Checkpoint> checkpoint) {
      return new Start(checkpoint, Optional.empty(), List.of());
    }

    ToLearner.Origin origin() {
      if (checkpoint.isPresent()) {
        return new ToLearner.FromSnapshot(checkpoint.get().place(), checkpoint.get().snapshot());
      }
      return policy.isPresent()
          ? new ToLearner.FromPolicy(policy.get().place(), policy.get().content())
          : new ToLearner.FromScratch();
    }
  }

  /** Trains up to an episode, which is the last or ends an update, and saves a checkpoint. */
  static void run(
      ClusterExecutor cluster,
      TrainingSpec training,
      TrainingFolder folder,
      Start start,
      int until) {
    cluster.listener().stage("Training " + training.controller().name());
    try (Inbox inbox = new Inbox(cluster.node())) {
      new TrainingLoop(cluster, inbox, training, folder, start, until).loop(inbox);
    }
  }

  private void loop(Inbox inbox) {
    while (!begun || saved < until) {
      ToSubmitter message = inbox.take();
      if (node.isInterrupted()) {
        throw saveAndStop(inbox);
      }
      cluster.showStep(pool, message, job -> training.roads().scenarios().get(roadOf(job)));
      pool.handle(message).ifPresent(this::onEpisode);
      listenToLearner(message);
      saveIfDue(message);
      showProgress();
    }
  }

  /** Checkpoints outlive builds of Weft, so another build gets a note and no refusal. */
  private void compareVersions(Checkpoint checkpoint) {
    if (!checkpoint.isFromThisBuild()) {
      listener.note(
          "The checkpoint is from another build of Weft, so the result may differ from an unbroken training's.");
    }
    Map<String, String> earlier = new TreeMap<>(SummaryFile.versionsIn(checkpoint.summary()));
    earlier.remove("weft");
    versions.add(earlier);
  }

  private int roadOf(int episode) {
    return training.roadOf(episode, settings.episodesPerTraffic());
  }

  private void onEpisode(WorkerPool.Done done) {
    versions.add(RunSummary.versionsOf(done.outcome()));
    done.outcome().summary().warnings().stream().filter(warnings::add).forEach(listener::warning);
    table.finished(done);
    learner.gather(roadOf(done.job().id()), ((Outcome.Experience) done.outcome()).rollout());
    finished++;
    cluster.showFinished(finished, training.episodes(), done.outcome());
  }

  private void showProgress() {
    listener.progress(
        (finished + pool.partlyDone()) / training.episodes(),
        finished + " of " + training.episodes() + " episodes");
  }

  private void listenToLearner(ToSubmitter message) {
    boolean updateDue = table.waitingBelow(endOfBatch(learnt)) == endOfBatch(learnt) - learnt;
    ToSubmitter.FromLearner reply = learner.handle(message, updateDue).orElse(null);
    if (reply instanceof ToSubmitter.Started started && !begun) {
      onStarted(started);
    } else if (reply instanceof ToSubmitter.Updated update && update.episodes() > learnt) {
      onUpdated(update);
    } else if (reply instanceof ToSubmitter.Saved state) {
      int episodes = state.snapshot().episodes();
      if (episodes > saved && episodes <= learnt) {
        keep(state.snapshot());
      }
    }
  }

  private void onStarted(ToSubmitter.Started started) {
    begun = true;
    if (resumed.isEmpty()) {
      folder.begin(training.roads());
    }
    keep(started.snapshot());
    if (training.overlaps()) {
      issueBatch(started.previousPolicies());
    }
    issueBatch(started.policies());
  }

  /** A large update travels by stream, and the next may overtake it. */
  private void onUpdated(ToSubmitter.Updated arrived) {
    earlyUpdates.put(arrived.episodes(), arrived);
    for (ToSubmitter.Updated update = earlyUpdates.remove(endOfBatch(learnt));
        update != null;
        update = earlyUpdates.remove(endOfBatch(learnt))) {
      table.learnt(update);
      learnt = update.episodes();
      issueBatch(update.policies());
    }
  }

  private void issueBatch(PolicySet policies) {
    Map<Integer, String> hosts = MemberPlacement.forExperiments(node);
    for (int end = endOfBatch(issued); issued < end; issued++) {
      pool.add(training.job(issued, settings.episodesPerTraffic(), policies, hosts));
    }
  }

  private int endOfBatch(int start) {
    return Math.min(until, start + settings.episodesPerUpdate());
  }

  private void saveIfDue(ToSubmitter message) {
    boolean ticked = message instanceof Inbox.Tick;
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
    folder.save(
        Checkpoint.of(
                training, snapshot, rows, versions.all(), usersSettings, List.copyOf(warnings))
            .with(resumed.flatMap(Checkpoint::validation)));
    learner.keep(snapshot);
    saved = snapshot.episodes();
    ticksSinceSave = 0;
  }

  private WorkStoppedException saveAndStop(Inbox inbox) {
    learner.save();
    for (int ticks = 0; (!begun || saved < learnt) && ticks < TICKS_FOR_LAST_CHECKPOINT; ) {
      ToSubmitter message = inbox.take();
      ticks += message instanceof Inbox.Tick ? 1 : 0;
      listenToLearner(message);
    }
    return new WorkStoppedException(
        "interrupted. %s holds %s; add --resume to go on."
            .formatted(folder.path(), Plural.of(saved, "episode")));
  }
}
