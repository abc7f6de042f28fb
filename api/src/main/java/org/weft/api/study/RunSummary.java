package org.weft.api.study;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.weft.cluster.Versions;
import org.weft.environment.control.EpisodeTotals;
import org.weft.environment.episode.Outcome;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.traffic.Predictor;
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
    run.conditions().forEach(summary.putObject(SameConditions.KEY)::put);
    SummaryFile.addWarnings(summary, run.warnings());
    run.controller()
        .missingDevice(scenario.corridor())
        .ifPresent(device -> summary.put(RunWarnings.MISSING_DEVICE, device));
    return withTotals(summary, scenario.corridor(), outcome.summary());
  }

  /** The figures and the warnings of an episode that is no run. */
  static ObjectNode totalsOf(Corridor corridor, EpisodeTotals totals) {
    return withTotals(JsonNodeFactory.instance.objectNode(), corridor, totals);
  }

  private static ObjectNode withTotals(
      ObjectNode summary, Corridor corridor, EpisodeTotals totals) {
    summary.setAll(RunFigures.of(corridor, totals));
    SummaryFile.addWarnings(summary, totals.warnings());
    return SummaryFile.addWarnings(summary, RunWarnings.of(List.of(summary)));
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
}
