package org.weft.cli.bench;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.weft.coordinator.mpc.Mpc;
import org.weft.environment.macro.MacroPlant;
import org.weft.environment.plant.Plant;
import org.weft.model.control.Controller;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.Situation;
import org.weft.model.demand.Demand;
import org.weft.model.input.TimeOfDay;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioBundle;
import org.weft.model.scenario.Scenarios;
import org.weft.model.scenario.Timing;
import org.weft.model.traffic.ModelKind;

/** How the MPC's work grows with the road, on copies of {@code weave} laid end to end. */
public final class MpcScaling {
  private static final int SHORT = 10;
  private static final int LONG = 40;
  private static final int REPEATS = 3;

  /** Twenty-five minutes in, the weave is about to break down. */
  private static final int SAMPLES_BEFORE_SOLVE = 50;

  private static final String WEAVE =
      """
      { id = s#, length = 1400, lanes = 3 }
      { id = g#, length = 500, lanes = 3, gantry = true }
      { id = a#, length = 300, lanes = 3 }
      { id = w#, length = 320, lanes = 4, risk = WS6
        on-ramp { id = on#, metered = true, storage = 80 }, off-ramp { id = off# } }
      { id = d#, length = 600, lanes = 3 }
      """;

  private MpcScaling() {}

  /** A solve's processor time on 40 weaves against 10, and what planning in windows gains. */
  public static void measure(Consumer<Ratio> results) {
    Runnable shortSolve = solve(SHORT);
    Runnable longSolve = solve(LONG);
    longSolve.run(); // Lets the JVM compile it.
    double shortS = 0;
    double longS = 0;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      shortS += ElapsedTime.of(shortSolve).cpuS() / REPEATS;
      longS += ElapsedTime.of(longSolve).cpuS() / REPEATS;
    }
    results.accept(new Ratio("MPC solve: 40 weaves against 10", longS, shortS, "CPU s", "<= 4.5"));

    // Without the feedback law, so that all of the gain comes from the plans.
    Scenario windows = weaves(SHORT, "mpc.local-feedback = false");
    Scenario whole = weaves(SHORT, "mpc { local-feedback = false, windows = false }");
    double[] open = Limits.of(windows).open();
    double uncontrolled = timeSpent(windows, situation -> open);
    results.accept(
        new Ratio(
            "MPC gain on 10 weaves: windows against one plan",
            uncontrolled - timeSpent(windows, mpc(windows)),
            uncontrolled - timeSpent(whole, mpc(whole)),
            "veh·h",
            ">= 1"));
  }

  /** Every weave has the same traffic, so that none is spared its search by one upstream. */
  private static Runnable solve(int count) {
    Scenario one = weaves(1, "");
    Measurement sample = Measurement.emptyRoad(one.corridor(), one.timing().startS());
    try (Plant plant = new MacroPlant(one, ModelKind.LMETANET, 0, false)) {
      for (int i = 0; i < SAMPLES_BEFORE_SOLVE; i++) {
        sample = plant.advance(Limits.of(one).open());
      }
    }
    Measurement repeated =
        new Measurement(
            sample.timeS(),
            sample.durationS(),
            repeat(sample.density(), 0, count),
            repeat(sample.speed(), 0, count),
            repeat(sample.flow(), 0, count),
            repeat(sample.queue(), 1, count),
            repeat(sample.arrivals(), 1, count),
            repeat(sample.entryFlow(), 1, count),
            repeat(sample.exitFlow(), 0, count),
            List.of(),
            Double.NaN);
    Scenario road = weaves(count, "");
    Situation situation = new Situation(sample.timeS(), List.of(repeated), Limits.of(road).open());
    return () -> mpc(road).search(situation, 1);
  }

  /** Some values, with all but the first few repeated. */
  private static double[] repeat(double[] values, int kept, int count) {
    int period = values.length - kept;
    double[] repeated = new double[kept + count * period];
    Arrays.setAll(repeated, i -> values[i < kept ? i : kept + (i - kept) % period]);
    return repeated;
  }

  private static Mpc mpc(Scenario scenario) {
    return new Mpc(scenario, ModelKind.LMETANET, true, 0);
  }

  private static double timeSpent(Scenario scenario, Controller controller) {
    Timing timing = scenario.timing();
    Limits limits = Limits.of(scenario);
    List<Measurement> recent = new ArrayList<>();
    recent.add(Measurement.emptyRoad(scenario.corridor(), timing.startS()));
    double[] applied = limits.open();
    double[] wanted = applied;
    double total = 0;
    try (Plant plant = new MacroPlant(scenario, ModelKind.LMETANET, 0, false)) {
      for (int step = 0; step < timing.steps(); step++) {
        if (step % controller.periodSteps() == 0) {
          wanted = controller.decide(new Situation(timing.timeOf(step), recent, applied));
          recent = new ArrayList<>();
        }
        applied = limits.legalise(wanted, applied);
        for (int t = timing.timeOf(step); t < timing.timeOf(step + 1); t += timing.sampleS()) {
          Measurement sample = plant.advance(applied);
          recent.add(sample);
          total += sample.timeSpentVehH();
        }
      }
    }
    return total;
  }

  /** As many vehicles leave each weave as join it. */
  private static Scenario weaves(int count, String settings) {
    Scenario weave = Scenarios.load("weave", "traffic-model.threads=1");
    StringBuilder segments = new StringBuilder();
    StringBuilder table = new StringBuilder("time,main");
    for (int w = 1; w <= count; w++) {
      segments.append(WEAVE.replace("#", Integer.toString(w)));
      table.append(",on" + w + ",off" + w);
    }
    Demand demand = weave.historicalDemand();
    for (int row = 0; row < demand.rows(); row++) {
      table.append("\n" + TimeOfDay.format(demand.startS(row)));
      table.append(String.format(Locale.ROOT, ",%.0f", demand.entryFlow(row, 0)));
      table.append(String.format(Locale.ROOT, ",%.0f", demand.entryFlow(row, 1)).repeat(2 * count));
    }
    String text =
        "%s\ncorridor.segments = [%s]\n%s".formatted(weave.bundle().settings(), segments, settings);
    byte[] file = table.toString().getBytes(StandardCharsets.UTF_8);
    return Scenario.of(
        new ScenarioBundle("weaves", text, Map.of(weave.settings().text("demand"), file)));
  }
}
