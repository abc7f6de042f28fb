package org.weft.experiments;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.weft.cluster.Versions;
import org.weft.control.EpisodeTotals;
import org.weft.model.control.Tally;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.scenario.Scenario;
import org.weft.model.traffic.Predictor;
import org.weft.protocol.work.Outcome;
import org.weft.reports.page.RunWarnings;

/** Makes a run's {@code summary.json}, whose digests tell a later command what can be kept. */
final class RunSummary {
  static final String BUILD_DIGEST = "build_digest";
  static final String TRAFFIC_DIGEST = "traffic_digest";

  private static final String INPUTS_DIGEST = "inputs_digest";
  private static final String PLUG_IN_DIGEST = "plug_in_digest";

  private RunSummary() {}

  static ObjectNode of(RunSpec run, Outcome outcome) {
    Scenario scenario = run.scenario();
    ObjectNode summary =
        SummaryFile.start("run", ScenarioSet.of(scenario), run.plant())
            .put("controller", run.controller().name())
            .put("seed", run.seed())
            .put("demand", run.demand())
            .put(INPUTS_DIGEST, run.digest())
            .put(TRAFFIC_DIGEST, run.trafficDigest())
            .put(BUILD_DIGEST, CodeDigests.build());
    SummaryFile.putVersions(summary, outcome.versions());
    String plugIn = CodeDigests.plugIn(run.controller());
    if (!plugIn.isEmpty()) {
      summary.put(PLUG_IN_DIGEST, plugIn);
    }
    if (run.controller().isExternal()) {
      summary.put("external", true);
    }
    run.policy().ifPresent(policy -> summary.put("policy", policy.label()));
    if (run.controller().baseline().startsWith("mpc-")) {
      summary.put("predictor", Predictor.isVectorised(scenario) ? "vector" : "scalar");
    }
    summary.setAll(totalsOf(scenario.corridor(), outcome.summary()));
    return SummaryFile.addWarnings(summary, RunWarnings.of(List.of(summary)));
  }

  static ObjectNode totalsOf(Corridor corridor, EpisodeTotals totals) {
    Tally tally = totals.tally();
    ObjectNode summary =
        JsonNodeFactory.instance
            .objectNode()
            .put(StoredRun.TIME_SPENT, totals.totalTimeSpentVehH())
            .put(StoredRun.DELAY, totals.delayVehH())
            .put("reward", totals.reward())
            .put("collisions", tally.collisions())
            .put(StoredRun.CONFLICTS, tally.conflicts())
            .put("hard_brakes", tally.hardBrakes())
            .put("teleports", tally.teleports())
            .put(StoredRun.OVERFLOW, overflowVeh(corridor, totals));
    ObjectNode vehicles = summary.putObject("vehicles");
    putCount(vehicles, "demanded", tally.demanded());
    putCount(vehicles, "arrived", tally.arrived());
    putCount(vehicles, "on_road", tally.onRoad());
    putCount(vehicles, "waiting", tally.waiting());

    ObjectNode segments = summary.putObject("segments");
    for (int w = 0; w < totals.segments().size(); w++) {
      EpisodeTotals.SegmentTotals segment = totals.segments().get(w);
      segments
          .putObject(corridor.segment(corridor.watchedSegments().get(w)).id())
          .put("speed_kmh", segment.speedKmh())
          .put("queue_veh", segment.queueVeh())
          .put("max_queue_veh", segment.maxQueueVeh())
          .put("risk", segment.risk())
          .put("time_loss_veh_h", segment.timeLossVehH())
          .put("risk_inputs_beyond_3sd", segment.extrapolated());
    }
    return summary;
  }

  /** The versions of all programs behind an episode. */
  static Map<String, String> versionsOf(Outcome outcome) {
    Map<String, String> versions = new TreeMap<>(Versions.all());
    versions.putAll(outcome.versions());
    return versions;
  }

  static boolean isFromThisBuild(StoredRun stored) {
    return stored.text(BUILD_DIGEST).equals(CodeDigests.build());
  }

  /**
   * Checks that a folder's run is the one that is planned there.
   *
   * @throws BadInputException if it had other inputs, or other code made it
   */
  static void checkSameRun(RunSpec run, StoredRun stored) {
    String difference;
    if (!isFromThisBuild(stored)) {
      difference = "made by another build of Weft";
    } else if (!stored.text(PLUG_IN_DIGEST).equals(CodeDigests.plugIn(run.controller()))) {
      difference = "made by other code for " + run.controller().name();
    } else if (!stored.text(INPUTS_DIGEST).equals(run.digest())) {
      difference = "with other settings, faults or policy";
    } else {
      return;
    }
    throw new BadInputException(
        run.folder().toString(),
        "holds a run %s. Choose another --out, add --overwrite, or delete such runs to repeat only them."
            .formatted(difference));
  }

  private static double overflowVeh(Corridor corridor, EpisodeTotals totals) {
    double worst = 0;
    for (int w = 0; w < totals.segments().size(); w++) {
      Optional<OnRamp> ramp = corridor.segment(corridor.watchedSegments().get(w)).onRamp();
      if (ramp.isPresent()) {
        worst = Math.max(worst, totals.segments().get(w).maxQueueVeh() - ramp.get().storage());
      }
    }
    return worst;
  }

  private static void putCount(ObjectNode counts, String key, double count) {
    if (count == Math.rint(count)) {
      counts.put(key, (long) count);
    } else {
      counts.put(key, count);
    }
  }
}
