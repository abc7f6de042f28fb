package org.weft.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.weft.experiments.StoredRun;
import org.weft.model.control.Tally;
import org.weft.reports.page.Report;

/**
 * One finished run.
 *
 * @param road its scenario's name
 * @param controller its controller's name
 * @param seed its seed
 * @param totalTimeSpentVehH the time spent by all vehicles, those waiting to enter included
 * @param delayVehH the part of it beyond free flow
 * @param reward the reward, summed over the control steps
 * @param risk the mean merge plus diverge risk, summed over the watched segments
 * @param maxQueueVeh the longest queue on a watched ramp
 * @param tally the counts of vehicles and events at its end
 * @param policy the policy that its agents had, if it had any
 * @param warnings what to know before trusting it, as in its {@code summary.json}
 * @param folder its files
 */
public record RunResult(
    String road,
    String controller,
    long seed,
    double totalTimeSpentVehH,
    double delayVehH,
    double reward,
    double risk,
    double maxQueueVeh,
    Tally tally,
    Optional<String> policy,
    List<String> warnings,
    Path folder) {

  /** Its report. */
  public Path report() {
    return folder.resolve(Report.FILE);
  }

  static RunResult of(StoredRun run) {
    return new RunResult(
        run.road(),
        run.controller(),
        run.seed(),
        run.measure(StoredRun.TIME_SPENT),
        run.measure(StoredRun.DELAY),
        run.measure("reward"),
        run.measure("risk"),
        run.measure(StoredRun.MAX_QUEUE),
        run.tally(),
        run.policy(),
        run.warnings(),
        run.folder());
  }
}
