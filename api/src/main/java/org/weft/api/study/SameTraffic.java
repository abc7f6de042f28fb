package org.weft.api.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.weft.cluster.WorkStoppedException;
import org.weft.model.scenario.Scenario;
import org.weft.model.table.CsvWriter;

/** Checks that runs which are compared on one seed met the same traffic. */
final class SameTraffic {
  /** The models count fractions of vehicles, which they sum in different orders. */
  private static final double TOLERANCE_VEH = 0.01;

  private SameTraffic() {}

  /** Fails if a controller changed how many vehicles came, which would flatter or harm it. */
  static void checkVehicles(List<StoredRun> runs) {
    Map<List<Object>, StoredRun> firsts = new HashMap<>();
    for (StoredRun run : runs) {
      StoredRun first =
          firsts.computeIfAbsent(List.of(run.road(), run.demand(), run.seed()), key -> run);
      if (Math.abs(run.tally().demanded() - first.tally().demanded()) > TOLERANCE_VEH) {
        throw new WorkStoppedException(
            ("on seed %s, %s met %s vehicles and %s met %s, so their times cannot be compared."
                    + " Look for SUMO objects that add or remove vehicles, such as calibrators and vaporizers."
                    + " The runs are kept in %s and %s.")
                .formatted(
                    run.seed(),
                    first.controller(),
                    CsvWriter.format(first.tally().demanded()),
                    run.controller(),
                    CsvWriter.format(run.tally().demanded()),
                    first.folder(),
                    run.folder()));
      }
    }
  }

  /** Whether a finished run was on a road of that name, at its demand. */
  static boolean isOnRoad(StoredRun finished, Scenario road) {
    return finished.road().equals(road.name()) && finished.demand().equals(RunSpec.demandOf(road));
  }

  /** Whether a finished run had the road, traffic and plant that another is to have. */
  static boolean holdsFor(StoredRun finished, RunSpec planned) {
    return isOnRoad(finished, planned.scenario())
        && finished.text(RunSummary.TRAFFIC_DIGEST).equals(planned.trafficDigest());
  }
}
