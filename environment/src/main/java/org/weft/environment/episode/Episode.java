package org.weft.environment.episode;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.weft.agents.Decision;
import org.weft.agents.Observation;
import org.weft.agents.network.InputSet;
import org.weft.environment.control.AlarmHistory;
import org.weft.environment.control.ControlLoop;
import org.weft.environment.plant.Plant;
import org.weft.environment.team.CommandNoise;
import org.weft.environment.team.Deadlines;
import org.weft.environment.team.LinkLog;
import org.weft.environment.team.Team;
import org.weft.environment.team.Transport;
import org.weft.model.control.Limits;
import org.weft.model.control.Measurement;
import org.weft.model.control.RewardTerms;
import org.weft.model.fault.Fault;
import org.weft.model.guard.CommandRange;
import org.weft.model.input.BadInputException;
import org.weft.model.loop.Sensors;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/**
 * One job's {@link ControlLoop} on its {@link Plant}, and the records that it leaves. Its caller
 * steps it: a worker's thread, the environment actor, or a user's program.
 */
public final class Episode implements AutoCloseable {
  private final Timing timing;
  private final Limits limits;
  private final Transport transport;
  private final Team team;
  private final Plant plant;
  private final SimulatedRoad road;
  private final ControlLoop loop;
  private final Scorer scorer;
  private final AlarmHistory alarms = new AlarmHistory();
  private final @Nullable RolloutRecorder recorder;
  private final @Nullable TraceRecorder tracer;
  private final double uncontrolledReward;
  private final List<StepLog> log = new ArrayList<>();
  private @Nullable List<Observation> observed;
  private @Nullable Map<Integer, Decision> decided;

  /**
   * What came of one step.
   *
   * @param decisions the agents' decisions that arrived in time, by actuator
   * @param log the commands, and the traffic that followed
   * @param rewardTerms the parts of its reward
   */
  public record StepResult(Map<Integer, Decision> decisions, StepLog log, RewardTerms rewardTerms) {
    /** Eq. 49. */
    public double reward() {
      return rewardTerms.sum();
    }
  }

  /** Opens a job's plant, with the job's own team as plain objects. */
  public Episode(Job job, Scenario scenario, PlantFactory plants) {
    this(job, scenario, plants, DirectTransport.of(job, scenario));
  }

  /** The same, with a team that a transport reaches. */
  public Episode(Job job, Scenario scenario, PlantFactory plants, Transport transport) {
    this(job, scenario, plants, transport, job.control().policy().inputs());
  }

  /** The same, for agents from outside Weft, whose inputs no policy of the job decides. */
  public Episode(
      Job job, Scenario scenario, PlantFactory plants, Transport transport, InputSet inputs) {
    timing = scenario.timing();
    limits = Limits.of(scenario);
    this.transport = transport;
    team = teamOf(job, scenario, transport);
    boolean trains = job.purpose() instanceof Job.Sampling;
    recorder = trains ? new RolloutRecorder(job, timing.steps()) : null;
    uncontrolledReward = trains ? plants.uncontrolledReward(job, scenario) : Double.NaN;
    boolean explores = job.purpose() instanceof Job.Exploring;
    tracer = explores ? new TraceRecorder(scenario) : null;
    // These check their settings before the plant opens, so that a failure leaves none open.
    road = new SimulatedRoad(job, scenario, this::plant);
    loop = new ControlLoop(scenario, road, team, inputs);
    scorer = new Scorer(scenario);
    plant = plants.open(job, scenario);
  }

  /**
   * Reads the settings that an episode needs.
   *
   * @throws BadInputException if one is wrong
   */
  public static void check(Scenario scenario) {
    Deadlines.of(scenario);
    ControlLoop.check(scenario);
    Sensors.of(scenario);
    new Scorer(scenario);
  }

  /** Runs one control step. */
  public StepResult step() {
    return step(decisions());
  }

  /** Runs one control step with other decisions in place of its own {@link #decisions}. */
  public StepResult step(Map<Integer, Decision> decisions) {
    int step = loop.step();
    List<Observation> observations = observations();
    recordInputs();
    StepResult result = score(step, loop.apply(decisions));
    observed = null;
    decided = null;
    log.add(result.log());
    if (tracer != null) {
      tracer.acted(result.log(), plant.tally());
    }
    if (recorder != null) {
      // An agent that missed a broadcast saw another baseline than the guard's.
      for (Decision decision : result.decisions().values()) {
        int a = decision.member();
        recorder.observed(step, a, observations.get(a).inputs(range(a), decision.baseline()));
      }
      recorder.acted(step, result);
    }
    return result;
  }

  /** The agents' decisions for the coming step that arrive in time, by actuator. */
  public Map<Integer, Decision> decisions() {
    if (decided == null) {
      decided = isOver() ? Map.of() : loop.decide(observations());
    }
    return decided;
  }

  /** An actuator's baseline or fallback for the coming step. */
  public double baseline(int actuator) {
    observations();
    return loop.baseline(actuator);
  }

  /** An agent's inputs (Eq. 46) for the coming step, or after the last. */
  public float[] inputs(int actuator) {
    return observations().get(actuator).inputs(range(actuator), loop.baseline(actuator));
  }

  /** The detectors' readings over the last step. */
  public Measurement readings() {
    return loop.readings();
  }

  /** The last sample of those readings. */
  public Measurement lastSample() {
    return loop.lastSample();
  }

  /** Drops the steps so far from its recording, for a caller that wants only the totals. */
  public void forgetSteps() {
    log.clear();
  }

  /** Whether the last step is complete. */
  public boolean isOver() {
    return loop.step() == timing.steps();
  }

  /** How far it has come, from 0 to 1. */
  public double shareDone() {
    return (double) loop.step() / timing.steps();
  }

  /** The simulated time, in seconds from midnight. */
  public int timeS() {
    return timing.timeOf(loop.step());
  }

  /** Ends the episode. */
  public Outcome finish() {
    List<String> warnings = new ArrayList<>(plant.warnings());
    warnings.addAll(alarms.warnings());
    warnings.addAll(team.warnings());
    EpisodeTotals totals = scorer.totals(plant.tally(), plant.delayVehH()).withWarnings(warnings);
    Map<String, String> versions = new TreeMap<>(plant.versions());
    versions.put("java", Runtime.version().toString());
    plant.close();
    if (tracer != null) {
      return new Outcome.Explored(totals, versions, tracer.trace());
    }
    if (recorder == null) {
      return new Outcome.Recording(
          totals, versions, log, agentLinks(), PlantFactory.filesOf(plant));
    }
    recordInputs();
    return new Outcome.Experience(totals, versions, recorder.rollout(), uncontrolledReward);
  }

  @Override
  public void close() {
    plant.close();
  }

  private static Team teamOf(Job job, Scenario scenario, Transport transport) {
    return new Team(
        transport,
        scenario,
        job.faults(),
        job.seed(),
        job.purpose() instanceof Job.Exploring exploring
            ? Optional.of(new CommandNoise(scenario, exploring.strength(), job.seed()))
            : Optional.empty());
  }

  private List<Outcome.AgentLink> agentLinks() {
    return transport.members().stream()
        .filter(member -> member != Fault.COORDINATOR)
        .map(this::linkOf)
        .toList();
  }

  private Outcome.AgentLink linkOf(int agent) {
    LinkLog.Figures link = team.stats(agent);
    Transport.Traffic traffic = transport.traffic(agent);
    return new Outcome.AgentLink(
        traffic.node(),
        link.decisions(),
        link.missed(),
        link.medianLatencyMs(),
        link.maxLatencyMs(),
        traffic.bytesReceived(),
        traffic.bytesSent());
  }

  /** The reward (Eqs. 49–51) and the results come from the true traffic. */
  private StepResult score(int step, ControlLoop.Result acted) {
    List<Measurement> truth = road.takeTruth();
    if (tracer != null) {
      truth.forEach(tracer::measured);
    }
    alarms.add(timing.timeOf(step), timing.timeOf(step + 1), acted.alarms());
    scorer.follow(plant.trips());
    Scorer.StepScore score = scorer.add(truth, acted.commands());
    StepLog logged = StepLog.of(timing.timeOf(step), acted, truth, score.risk());
    return new StepResult(acted.decisions(), logged, score.reward());
  }

  private Plant plant() {
    return plant;
  }

  private List<Observation> observations() {
    if (observed == null) {
      observed = isOver() ? loop.observations() : loop.observe();
    }
    return observed;
  }

  private void recordInputs() {
    for (int a = 0; recorder != null && a < limits.size(); a++) {
      recorder.observed(loop.step(), a, inputs(a));
    }
  }

  private CommandRange range(int actuator) {
    return new CommandRange(limits.min(actuator), limits.max(actuator));
  }
}
