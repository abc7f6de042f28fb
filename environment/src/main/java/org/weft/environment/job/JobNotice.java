package org.weft.environment.job;

import java.util.Optional;
import org.weft.cluster.Node;
import org.weft.cluster.status.Activity;
import org.weft.cluster.status.StatusBoard;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Task;

/** Shows a queue's progress to whoever asks for the cluster's status. */
final class JobNotice implements AutoCloseable {
  private final String node;
  private final Optional<StatusBoard.Notice> notice;
  private String work = "starting";
  private volatile Activity.OfJob shown;

  /** The notice of a queue, which shows nothing unless the queue has a node. */
  JobNotice(Optional<Node> submitter) {
    // A lambda that names the board would load Pekko in a run that has no actors.
    StatusBoard board = submitter.isPresent() ? StatusBoard.of(submitter.get().system()) : null;
    node = board == null ? "" : board.node();
    shown = new Activity.OfJob(node, work, 0, "", 0, 0);
    notice = board == null ? Optional.empty() : Optional.of(board.show(() -> shown));
  }

  /** The newest task says what the work is. */
  void started(Task<?> task) {
    work = task instanceof Job job ? purposeOf(job) + " on " + job.scenario().name() : "simulating";
  }

  void update(double shareDone, String detail, int running, int queued) {
    shown = new Activity.OfJob(node, work, shareDone, detail, running, queued);
  }

  @Override
  public void close() {
    notice.ifPresent(StatusBoard.Notice::close);
  }

  private static String purposeOf(Job job) {
    if (job.purpose() instanceof Job.Sampling) {
      return "training";
    }
    return job.purpose() instanceof Job.Exploring ? "exploring" : "running";
  }
}
