package org.weft.api;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.weft.agents.ObservationBuilder;
import org.weft.agents.network.InputSet;
import org.weft.api.study.EnvironmentBaseline;
import org.weft.api.study.ExternalRuns;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.Outcome;
import org.weft.environment.episode.PlantFactory;
import org.weft.environment.plant.PlantLostException;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Scenarios;

/**
 * A road that a program of your own controls step by step, on the caller's thread. Each sign and
 * meter is an agent, whose action is a number from -1 to 1. The guard makes every command legal.
 *
 * <ul>
 *   <li>With a baseline, an action is a residual (Eqs. 30–32), and 1 stands for the setting {@code
 *       learner.residual.speed} or {@code .rate}. Zeros give exactly the baseline's run.
 *   <li>Without one, -1 is the lowest command and 1 the highest, which leaves traffic alone.
 * </ul>
 *
 * <pre>{@code
 * var options = EnvironmentOptions.on(Simulator.LMETANET).withBaseline("feedback");
 * try (Environment road = Environment.open("weave", options)) {
 *   Step step = road.reset(1);
 *   while (!step.done()) {
 *     step = road.step(policy.apply(step.observations()));
 *   }
 * }
 * }</pre>
 *
 * <p>Methods throw {@link BadInputException} for a wrong setting or action, and {@link
 * PlantLostException} if SUMO dies, after which {@link #reset} starts it again.
 */
public final class Environment implements AutoCloseable {
  private static final String INPUTS = "learner.inputs";

  private final ScenarioSet roads;
  private final EnvironmentOptions options;
  private final Map<String, Setup> setups;
  private final InputSet inputs;
  private final PlantFactory plants = new PlantFactory();
  private Scenario road;
  private @Nullable SteppedEpisode running;
  private @Nullable ExternalRuns recorded;

  /** What the options mean on one road. */
  private record Setup(EnvironmentBaseline baseline, FaultPlan faults) {}

  private Environment(ScenarioSet roads, EnvironmentOptions options, Map<String, Setup> setups) {
    this.roads = roads;
    this.options = options;
    this.setups = setups;
    road = roads.first();
    inputs = inputsOf(road);
  }

  /**
   * Opens a scenario or a set of roads, named as for a command.
   *
   * @param assignments settings as {@code key=value}, such as {@code run.demand=1.2}
   */
  public static Environment open(
      String fileOrName, EnvironmentOptions options, String... assignments) {
    ShippedFiles.install();
    Config overrides = ConfigFactory.empty();
    for (String assignment : assignments) {
      overrides =
          Scenarios.parseAssignment("--set " + assignment, assignment).withFallback(overrides);
    }
    return open(ScenarioSet.load(fileOrName, overrides), options);
  }

  /** Opens a scenario. */
  public static Environment open(Scenario scenario, EnvironmentOptions options) {
    return open(ScenarioSet.of(scenario), options);
  }

  private static Environment open(ScenarioSet roads, EnvironmentOptions options) {
    Map<String, Setup> setups = new HashMap<>();
    for (Scenario road : roads.scenarios()) {
      EnvironmentBaseline baseline =
          EnvironmentBaseline.of(road, options.baseline(), options.policy());
      ExternalAgents.check(road);
      if (inputsOf(road) != inputsOf(roads.first())) {
        throw road.settings().error(INPUTS, "must be the same on every road of a set.");
      }
      FaultPlan faults =
          options.faults().map(file -> FaultPlan.read(file, road)).orElse(FaultPlan.NONE);
      setups.put(road.name(), new Setup(baseline, faults));
    }
    return new Environment(roads, options, setups);
  }

  /** The default of the setting is for Weft's own learners, so only the user's choice counts. */
  private static InputSet inputsOf(Scenario road) {
    boolean isDefault = Settings.isDefault(road.settings().config().getValue(INPUTS).origin());
    return isDefault ? InputSet.PAPER : road.settings().choice(INPUTS, InputSet.class);
  }

  /** The warnings about its roads and its baseline. An {@link EpisodeResult} adds an episode's. */
  public List<String> warnings() {
    return roads().stream().flatMap(each -> warningsOf(each).stream()).distinct().toList();
  }

  private List<String> warningsOf(Scenario scenario) {
    return Stream.of(scenario.warnings(), setupOf(scenario).baseline().warnings())
        .flatMap(List::stream)
        .toList();
  }

  private Setup setupOf(Scenario scenario) {
    return Objects.requireNonNull(setups.get(scenario.name()));
  }

  /** Another environment with the same roads and options, which another thread may use. */
  public Environment copy() {
    return new Environment(roads, options, setups);
  }

  /** The one scenario, or the roads of the set. */
  public List<Scenario> roads() {
    return roads.scenarios();
  }

  /** The road of the latest episode. */
  public Scenario road() {
    return road;
  }

  /** The agents on that road, named as in {@code commands.csv}. */
  public List<String> agents() {
    return road.corridor().actuators().stream().map(Actuator::id).toList();
  }

  /** What each number of an actuator's observation means in this environment. */
  public List<ObservationField> fieldsOf(Actuator actuator) {
    return inputs == InputSet.WIDE ? WideFields.ALL : observationFields(actuator);
  }

  /** The same for the default observations, which are the paper's (Eqs. 46 and 48). */
  public static List<ObservationField> observationFields(Actuator actuator) {
    return ObservationBuilder.describe(actuator).stream()
        .map(input -> new ObservationField(input.name(), input.unit()))
        .toList();
  }

  /** Starts an episode with the traffic of a command's {@code --seed}. It also draws the road. */
  public Step reset(long seed) {
    return start(roads.draw(seed), seed);
  }

  /** Starts an episode on one road of the set. */
  public Step reset(long seed, String roadName) {
    List<String> names = roads().stream().map(Scenario::name).toList();
    if (!names.contains(roadName)) {
      throw new BadInputException(
          "road " + roadName, "is not in " + roads.name() + ". Choose from " + names + ".");
    }
    return start(roads().get(names.indexOf(roadName)), seed);
  }

  /** Runs one control step, with an action for each of {@link #agents}. */
  public Step step(double... actions) {
    SteppedEpisode now = running;
    if (now == null) {
      throw new BadInputException("step", "no episode is running. Reset the environment first.");
    }
    now.set(actions);
    if (recorded == null) {
      now.forgetSteps();
    }
    try {
      return now.step(recording -> finish(now.job(), recording));
    } catch (RuntimeException failed) {
      endEpisode();
      throw failed;
    }
  }

  /**
   * Stores each episode whose steps all follow this call as a run of a comparison. The runs join it
   * together, at {@link #report}, and must have its traffic, faults and settings.
   *
   * @param out a new folder, or a comparison's on the same roads. It is locked until {@link
   *     #report}
   * @param name the policy's name in the tables. Earlier runs of that name are replaced
   * @param notes hears what the user should know
   */
  public void record(Path out, String name, Consumer<String> notes) {
    stopRecording();
    recorded =
        new ExternalRuns(
            out,
            roads,
            options.simulator().plantKind(),
            each -> setupOf(each).faults(),
            name,
            true,
            notes);
  }

  /** Ends the recording, and writes the tables and the report over all of the folder's runs. */
  public ComparisonResult report() {
    if (recorded == null) {
      throw new BadInputException("report", "nothing is being recorded. Call record first.");
    }
    try {
      return ComparisonResult.of(recorded.finish());
    } catch (WorkStoppedException stopped) {
      throw new ExperimentStoppedException(stopped);
    } finally {
      stopRecording();
    }
  }

  /** Ends the episode, and SUMO's process. */
  @Override
  public void close() {
    endEpisode();
    stopRecording();
    plants.close();
  }

  private Step start(Scenario chosen, long seed) {
    endEpisode();
    road = chosen;
    Job job =
        new Job(
            0,
            road.bundle(),
            options.simulator().plantKind(),
            seed,
            setupOf(road).baseline().control(),
            setupOf(road).faults().schedule(seed),
            new Job.Evaluating(0));
    SteppedEpisode started = new SteppedEpisode(job, road, plants, inputs);
    running = started;
    return started.first();
  }

  private EpisodeResult finish(Job job, Outcome.Recording recording) {
    running = null;
    if (recorded != null && recording.steps().size() == road.timing().steps()) {
      recorded.add(road, job.seed(), job.faults(), recording);
    }
    return new EpisodeResult(road.corridor(), recording.summary(), warningsOf(road));
  }

  private void endEpisode() {
    if (running != null) {
      running.close();
      running = null;
    }
  }

  private void stopRecording() {
    if (recorded != null) {
      recorded.close();
      recorded = null;
    }
  }
}
