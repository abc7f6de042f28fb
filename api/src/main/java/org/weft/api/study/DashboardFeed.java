package org.weft.api.study;

import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.StepLog;
import org.weft.environment.job.JobQueue;
import org.weft.model.scenario.ScenarioCache;
import org.weft.reports.dashboard.Dashboard;

/** Shows a job queue's episodes on the dashboard. */
final class DashboardFeed implements JobQueue.Monitor {
  private final ScenarioCache scenarios = new ScenarioCache();
  private final Dashboard dashboard;

  DashboardFeed(Dashboard dashboard) {
    this.dashboard = dashboard;
  }

  @Override
  public void step(Job job, StepLog step) {
    dashboard.step(scenarios.open(job.scenario()), step);
  }

  @Override
  public void finished(int done, int total, Outcome outcome) {
    dashboard.progress(done, total, outcome.summary().reward());
  }

  @Override
  public void close() {
    dashboard.close();
  }
}
