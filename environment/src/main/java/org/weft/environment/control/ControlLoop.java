package org.weft.environment.control;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.weft.agents.Baselines;
import org.weft.agents.Decision;
import org.weft.agents.Observation;
import org.weft.agents.ObservationBuilder;
import org.weft.agents.network.InputSet;
import org.weft.environment.sensing.Detectors;
import org.weft.environment.sensing.SensorReport;
import org.weft.environment.team.Team;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.Situation;
import org.weft.model.input.BadInputException;
import org.weft.model.loop.LoopSample;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/**
 * The paper's control step (section 5.1): observe, baseline, residual, compose, guard and apply. A
 * step is {@link #observe} followed by {@link #act}, so that a caller with its own policy can read
 * the observations in between. The loop is the same whether its {@link Team} is plain objects or
 * actors on many nodes, and whether its {@link Road} is simulated or real.
 */
public final class ControlLoop {
  private final Timing timing;
  private final Limits limits;
  private final Road road;
  private final Team team;
  private final InputSet inputs;
  private final Detectors detectors;
  private final ObservationBuilder observations;
  private final Guard guard;
  private int step;

  /**
   * What came of one step.
   *
   * @param decisions the agents' decisions that arrived in time, by actuator
   * @param commands how each actuator's command came about
   * @param grounds what those commands rested on
   * @param alarms those that stood when the commands were decided
   * @param loops the samples that followed
   */
  public record Result(
      Map<Integer, Decision> decisions,
      List<CommandLog> commands,
      Grounds grounds,
      List<Alarm> alarms,
      List<LoopSample> loops) {}

  /** A loop at the scenario's start, whose agents observe a set of inputs. */
  public ControlLoop(Scenario scenario, Road road, Team team, InputSet inputs) {
    this.road = road;
    this.team = team;
    this.inputs = inputs;
    timing = scenario.timing();
    limits = Limits.of(scenario);
    detectors = new Detectors(scenario);
    observations = new ObservationBuilder(scenario.corridor(), inputs);
    guard = new Guard(scenario);
  }

  /** The first half of a step. Returns each agent's observation. */
  public List<Observation> observe() {
    team.beginStep(step);

    // Baseline (Eq. 34): when the last one has run out, the coordinator plans and broadcasts.
    if (team.hasCoordinator() && guard.baselineDue(step)) {
      Situation situation = new Situation(timing.timeOf(step), detectors.unread(), guard.applied());
      Optional<Baselines> baselines = team.plan(situation);
      if (baselines.isPresent()) {
        guard.accept(baselines.get());
        detectors.markRead();
      }
    }

    // Observe (Eqs. 46 and 48): each agent gets its own detectors' readings.
    return observations();
  }

  /** The second half of a step, for the observations that {@link #observe} returned. */
  public Result act(List<Observation> observed) {
    return apply(decide(observed));
  }

  /** Residual (Eq. 52) and composition (Eqs. 30–32): Agent.decide, wherever each agent runs. */
  public Map<Integer, Decision> decide(List<Observation> observed) {
    return team.decide(observed);
  }

  /** Ends a step with the agents' decisions that arrived in time. */
  public Result apply(Map<Integer, Decision> decisions) {
    return apply(decisions, posted -> {});
  }

  /** The same, for a caller that wants the commands at once, before any sample has followed. */
  public Result apply(Map<Integer, Decision> decisions, Consumer<Result> onPosted) {

    // Guard (Eqs. 41–45): the agent's command, else the baseline, else the fallback, made legal.

    List<Alarm> alarms = checkOutages();
    double[] previous = guard.applied();
    List<CommandLog> commands =
        guard.apply(step, decisions, detectors.lastStep(), road.stuckAt(timing.timeOf(step)));
    Grounds grounds = grounds(previous, decisions, commands);
    double[] applied = guard.applied();

    onPosted.accept(new Result(decisions, commands, grounds, alarms, List.of()));

    // Apply: the road runs for one control step, and its loops report.
    List<SensorReport> reports = runStep(road::advance, timing, step, applied);
    detectors.measure(reports, applied);
    guard.count(detectors.lastSamples());

    step++;
    return new Result(
        decisions, commands, grounds, alarms, reports.stream().map(SensorReport::loops).toList());
  }

  /** What each agent would see now, with no new baseline. It also serves after the last step. */
  public List<Observation> observations() {
    double[] applied = guard.applied();
    List<Observation> all = new ArrayList<>();
    for (int a = 0; a < applied.length; a++) {
      boolean hasBaseline = guard.hasBaseline(a, step);
      // Eq. 32: a command returns to each new baseline, and to the fallback while there is none.
      boolean anchors = team.hasCoordinator() && (guard.baselineStep() == step || !hasBaseline);
      all.add(
          new Observation(
              step,
              inputs,
              observations.of(a, detectors.lastStep(), detectors.lastSample(), applied),
              applied[a],
              limits.step(a),
              guard.baselineStep(),
              hasBaseline ? Double.NaN : baseline(a),
              anchors));
    }
    return all;
  }

  /** An actuator's baseline or fallback now. Agents without a coordinator see an open road. */
  public double baseline(int actuator) {
    return team.hasCoordinator()
        ? guard.baselineOrFallback(actuator, step, detectors.lastStep())
        : limits.max(actuator);
  }

  /** The detectors' readings over the last step. */
  public Measurement readings() {
    return detectors.lastStep();
  }

  /** The last sample of those readings. */
  public Measurement lastSample() {
    return detectors.lastSample();
  }

  /** How many steps are complete. */
  public int step() {
    return step;
  }

  /** Runs a road for one control step, and returns its samples. */
  public static <T> List<T> runStep(
      Function<double[], T> road, Timing timing, int step, double[] commands) {
    List<T> samples = new ArrayList<>();
    for (int t = timing.timeOf(step); t < timing.timeOf(step + 1); t += timing.sampleS()) {
      samples.add(road.apply(commands));
    }
    return samples;
  }

  /**
   * Reads the settings that a loop needs.
   *
   * @throws BadInputException if one is wrong
   */
  public static void check(Scenario scenario) {
    new Guard(scenario);
    new Detectors(scenario);
  }

  private Grounds grounds(
      double[] previous, Map<Integer, Decision> decisions, List<CommandLog> commands) {
    int[] unheardS = team.unheardS().clone();
    List<Grounds.Origin> origins = new ArrayList<>();
    boolean[] answered = new boolean[previous.length];
    for (int a = 0; a < answered.length; a++) {
      origins.add(origin(a, commands.get(a).source(), unheardS[a] > 0));
      answered[a] = decisions.containsKey(a);
    }
    return new Grounds(
        detectors.lastStep(),
        previous,
        detectors.silentS(),
        unheardS,
        guard.broadcast(),
        origins,
        answered);
  }

  private Grounds.Origin origin(int actuator, CommandLog.Source source, boolean isCutOff) {
    if (source == CommandLog.Source.FAIL_SAFE) {
      return Grounds.Origin.FAIL_SAFE;
    }
    if (guard.hasBaseline(actuator, step) && !isCutOff) {
      return Grounds.Origin.COORDINATOR;
    }
    boolean actedAlone = source == CommandLog.Source.AGENT && !team.hasCoordinator();
    return actedAlone ? Grounds.Origin.NONE : Grounds.Origin.FALLBACK;
  }

  private List<Alarm> checkOutages() {
    List<Alarm> alarms = new ArrayList<>(guard.noteOutages(detectors.silentS(), team.unheardS()));
    for (int i = 0; i < detectors.loops().size(); i++) {
      if (detectors.state(i).hasFailed()) {
        alarms.add(
            new Alarm(
                Alarm.Kind.LOOP, detectors.loops().get(i).id(), detectors.state(i).symptom()));
      }
    }
    return alarms;
  }
}
