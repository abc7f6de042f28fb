package org.weft.api.study;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.weft.cluster.Node;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.StepLog;
import org.weft.environment.job.JobQueue;
import org.weft.environment.job.ProgressListener;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioCache;
import org.weft.reports.dashboard.Dashboard;
import org.weft.reports.dashboard.ShownRun;

/**
 * Shows one command's work on the dashboard, if the user asked for one, and passes all that it
 * hears on to the user's listener. The page keeps its address through all of the command's queues.
 */
public final class DashboardFeed implements ProgressListener {
  private final OptionalInt port;
  private final ProgressListener listener;
  private final ScenarioCache scenarios = new ScenarioCache();
  private Optional<Dashboard> dashboard = Optional.empty();
  private String stage = "Working";

  /** A feed for the dashboard at a port, where 0 picks a free one, or for none. */
  public DashboardFeed(OptionalInt port, ProgressListener listener) {
    this.port = port;
    this.listener = listener;
  }

  /** Does the work that fills a folder, tells the page how it ended, and stops serving. */
  public <T> T follow(Path out, Supplier<T> work) {
    try {
      T result = work.get();
      dashboard.ifPresent(page -> page.finished(out));
      return result;
    } catch (RuntimeException failed) {
      dashboard.ifPresent(page -> page.stopped(String.valueOf(failed.getMessage())));
      throw failed;
    } finally {
      // A method reference would load Pekko in a run that has no dashboard.
      if (dashboard.isPresent()) {
        dashboard.get().close();
      }
    }
  }

  @Override
  public void stage(String title) {
    stage = title;
    dashboard.ifPresent(page -> page.progress(title, 0, ""));
    listener.stage(title);
  }

  @Override
  public void progress(double shareDone, String detail) {
    dashboard.ifPresent(page -> page.progress(stage, shareDone, detail));
    listener.progress(shareDone, detail);
  }

  @Override
  public void note(String text) {
    listener.note(text);
  }

  @Override
  public void warning(String text) {
    listener.warning(text);
  }

  OptionalInt port() {
    return port;
  }

  /**
   * Shows a queue's episodes. The first queue starts the page, which draws a road until they come.
   */
  void watch(JobQueue queue, Scenario first) {
    if (port.isEmpty()) {
      return;
    }
    if (dashboard.isEmpty()) {
      dashboard = Optional.of(Dashboard.start(first, port.getAsInt()));
      note("Dashboard: " + dashboard.get().url());
    }
    dashboard.get().showNodes(queue.node().map(Node::system));
    queue.monitor(new QueueWatch(dashboard.get()));
  }

  private final class QueueWatch implements JobQueue.Monitor {
    private final Dashboard page;
    private Optional<ShownRun> shown = Optional.empty();

    QueueWatch(Dashboard page) {
      this.page = page;
    }

    @Override
    public void step(Job job, StepLog step) {
      shown =
          Optional.of(
              new ShownRun(
                  scenarios.open(job.scenario()),
                  job.faults(),
                  !job.control().policy().agents().isEmpty(),
                  job.purpose() instanceof Job.Evaluating evaluating ? evaluating.pace() : 0));
      page.step(shown.get(), step);
    }

    @Override
    public void finished(int done, int total, Outcome outcome) {
      page.episodes(done, total, outcome.summary().reward());
      // Steps come once a second, so a single run's last would be missed.
      if (total == 1 && outcome instanceof Outcome.Recording run) {
        shown.ifPresent(only -> page.step(only, run.steps().get(run.steps().size() - 1)));
      }
    }

    @Override
    public void close() {
      page.showNodes(Optional.empty());
    }
  }
}
