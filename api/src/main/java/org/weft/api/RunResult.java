package org.weft.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.weft.api.study.StoredRun;
import org.weft.model.control.Diagnosis;
import org.weft.model.control.Tally;
import org.weft.reports.page.Report;

/**
 * One finished run. A figure that was not measured is NaN.
 *
 * @param road its scenario's name
 * @param controller its controller's name
 * @param seed its seed
 * @param totalTimeSpentVehH the time spent by all vehicles, those waiting to enter included
 * @param delayVehH the part of it beyond free flow
 * @param roadDelayVehH the part of the delay that is spent on the mainline and the ramps
 * @param waitingToEnterVehH the rest of the delay
 * @param reward the reward, summed over the control steps
 * @param risk the mean merge plus diverge risk, summed over the segments with equations; NaN if
 *     there are none, or if too many inputs lay outside their data
 * @param maxQueueVeh the longest queue on any ramp
 * @param overflowVeh the most by which a ramp's queue exceeded its storage
 * @param maxWaitS the longest that one vehicle waited on a ramp
 * @param tally the counts of vehicles and events at its end
 * @param diagnosis where its delay was and who bore it, with its travel times and fuel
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
    double roadDelayVehH,
    double waitingToEnterVehH,
    double reward,
    double risk,
    double maxQueueVeh,
    double overflowVeh,
    double maxWaitS,
    Tally tally,
    Diagnosis diagnosis,
    Optional<String> policy,
    List<String> warnings,
    Path folder) {

  /** Its report. */
  public Path report() {
    return folder.resolve(Report.FILE);
  }

  /** Encounters with a short time to collision, on the whole road. */
  public double conflicts() {
    return orNan(tally.conflicts());
  }

  /** Times that a vehicle braked hard, on the whole road. */
  public double hardBrakes() {
    return orNan(tally.hardBrakes());
  }

  private static double orNan(long count) {
    return count == Tally.NOT_MEASURED ? Double.NaN : count;
  }

  static RunResult of(StoredRun run) {
    return new RunResult(
        run.road(),
        run.controller(),
        run.seed(),
        run.measure(StoredRun.TIME_SPENT),
        run.measure(StoredRun.DELAY),
        run.measure(StoredRun.ROAD_DELAY),
        run.measure(StoredRun.WAITING_TO_ENTER),
        run.measure("reward"),
        run.measure("risk"),
        run.measure(StoredRun.MAX_QUEUE),
        run.measure(StoredRun.OVERFLOW),
        run.measure(StoredRun.MAX_WAIT),
        run.tally(),
        run.diagnosis(),
        run.policy(),
        run.warnings(),
        run.folder());
  }
}
