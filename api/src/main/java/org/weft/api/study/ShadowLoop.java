package org.weft.api.study;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.weft.cluster.Node;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.control.Alarm;
import org.weft.environment.control.AlarmHistory;
import org.weft.environment.control.ControlLoop;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.StepLog;
import org.weft.environment.feed.Feed;
import org.weft.environment.feed.FeedRoad;
import org.weft.environment.field.LoopTable;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.job.JobQueue;
import org.weft.environment.team.Team;
import org.weft.environment.team.Transport;
import org.weft.model.input.BadInputException;
import org.weft.model.input.TimeOfDay;
import org.weft.model.loop.LoopSample;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;
import org.weft.reports.page.Report;

/** Steps the control loop over a feed, and keeps the folder up to date. */
final class ShadowLoop {
  private static final long SAVE_EVERY_NANOS = 2_000_000_000L;
  private static final long REPORT_EVERY_NANOS = 60_000_000_000L;

  /** A long run's report is rebuilt so much less often than that takes. */
  private static final int PAUSE_PER_REPORT = 50;

  private final Scenario scenario;
  private final Timing timing;
  private final Job job;
  private final JobQueue queue;
  private final ShadowFolder folder;
  private final Path path;
  private final ReadingLog log;
  private final List<String> startWarnings;
  private final FeedRoad road;
  private final Team team;
  private final ControlLoop loop;
  private final AlarmHistory alarms = new AlarmHistory();
  private List<Alarm> standing = List.of();
  private boolean isUnsaved;
  private boolean hasCaughtUp;
  private long savedNanos = System.nanoTime();
  private long reportDueNanos = savedNanos;

  ShadowLoop(
      RunSpec run,
      Job job,
      Transport transport,
      JobQueue queue,
      ShadowFolder folder,
      ReadingLog log,
      List<String> startWarnings) {
    this.job = job;
    this.queue = queue;
    this.folder = folder;
    this.log = log;
    this.startWarnings = startWarnings;
    path = run.folder();
    scenario = run.scenario();
    timing = scenario.timing();
    road = new FeedRoad(scenario);
    team = Team.of(transport, scenario, List.of(), run.seed());
    loop = new ControlLoop(scenario, road, team, job.control().policy().inputs());
  }

  /**
   * Goes through the recorded samples again without writing anything, which gives the controllers
   * and the guard the memory that they had.
   */
  void catchUp() {
    Deque<LoopSample> recorded = new ArrayDeque<>();
    road.readFrom(() -> Optional.of(recorded.remove()));
    LoopTable.read(
        path,
        scenario,
        sample -> {
          if (queue.isCancelled()) {
            throw new WorkStoppedException(ShadowRun.INTERRUPTED);
          }
          recorded.add(sample);
          if (recorded.size() * timing.sampleS() == timing.stepS()) {
            int startS = timeS();
            noteAlarms(startS, loop.act(loop.observe()).alarms());
            road.takeSamples();
            showProgress(folder.reachedS());
          }
        });
    if (timeS() != folder.reachedS()) {
      throw new BadInputException(
          path.resolve(LoopTable.FILE).toString(),
          "has lost samples. Restore it, or add --overwrite to start again.");
    }
  }

  /** Runs until the feed ends, some time comes, or the user stops it. */
  void run(Feed.Samples samples, int toS) {
    road.readFrom(() -> samples.nextBefore(toS));
    while (!road.hasEnded() && timeS() < toS) {
      int startS = timeS();
      loop.apply(loop.decide(loop.observe()), posted -> post(startS, posted));
      folder.endStep(road.takeSamples(), !road.hasEnded());
      isUnsaved = true;
      showProgress(Math.min(toS, samples.knownUntilS()));
      if (System.nanoTime() - savedNanos > SAVE_EVERY_NANOS) {
        save();
      }
    }
    save();
  }

  /** While the feed has nothing new, what has been decided goes to the disk. */
  void idle() {
    queue.node().ifPresent(Node::checkMembership);
    if (!hasCaughtUp) {
      hasCaughtUp = true;
      queue.listener().stage("Following the feed");
      showProgress(timeS());
      queue
          .listener()
          .note(
              "Up to date at "
                  + TimeOfDay.format(timeS())
                  + ", and following the feed. Ctrl-C ends the run.");
    }
    if (isUnsaved) {
      save();
    }
    long nowNanos = System.nanoTime();
    if (nowNanos - reportDueNanos >= 0) {
      Report.write(path);
      reportDueNanos =
          nowNanos
              + Math.max(REPORT_EVERY_NANOS, PAUSE_PER_REPORT * (System.nanoTime() - nowNanos));
    }
  }

  private void post(int startS, ControlLoop.Result step) {
    folder.post(startS, step);
    noteAlarms(startS, step.alarms());
    isUnsaved = true;
    double[] noRisk = new double[scenario.corridor().watchedSegments().size()];
    Arrays.fill(noRisk, Double.NaN);
    queue.show(job, StepLog.of(startS, step, List.of(loop.readings()), noRisk));
  }

  private void noteAlarms(int startS, List<Alarm> now) {
    alarms.add(startS, startS + timing.stepS(), now);
    if (hasCaughtUp) {
      now.stream()
          .filter(alarm -> !standing.contains(alarm))
          .forEach(
              alarm ->
                  queue
                      .listener()
                      .note(
                          "Alarm at %s: %s %s."
                              .formatted(TimeOfDay.format(startS), alarm.place(), alarm.cause())));
    }
    standing = now;
  }

  private void save() {
    folder.save(
        log,
        alarms.spells(),
        Stream.of(startWarnings, log.warnings(), team.warnings(), alarms.warnings())
            .flatMap(List::stream)
            .toList());
    isUnsaved = false;
    savedNanos = System.nanoTime();
  }

  private void showProgress(long endS) {
    double share = (double) (timeS() - timing.startS()) / Math.max(1, endS - timing.startS());
    queue.listener().progress(Math.min(1, share), TimeOfDay.format((int) Math.min(endS, timeS())));
  }

  private int timeS() {
    return timing.timeOf(loop.step());
  }
}
