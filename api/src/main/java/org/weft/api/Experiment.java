package org.weft.api;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.weft.api.study.Comparison;
import org.weft.api.study.DashboardFeed;
import org.weft.api.study.Execution;
import org.weft.api.study.ExperimentSpec;
import org.weft.api.study.FaultSearch;
import org.weft.api.study.PolicyPaths;
import org.weft.api.study.ScenarioSource;
import org.weft.api.study.ShadowRun;
import org.weft.api.study.SingleRun;
import org.weft.api.study.StudyDesign;
import org.weft.api.study.Sweep;
import org.weft.api.study.SweepAxis;
import org.weft.api.study.TrainingStudy;
import org.weft.api.study.VariantSpec;
import org.weft.cluster.NetworkSettings;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.job.Cancellation;
import org.weft.model.fault.Fault;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Scenarios;
import org.weft.model.scenario.SegmentChanges;

/**
 * Runs, compares and trains controllers, as the commands of those names do. Choose the roads,
 * change the options that matter, and call one of the methods that take a folder.
 *
 * <pre>{@code
 * ComparisonResult result = Experiment.on("weave")
 *     .simulator(Simulator.LMETANET)
 *     .compare(List.of("none", "feedback"), 5, Path.of("runs/weave"));
 * }</pre>
 *
 * <p>Those methods block, and may be called one after another. They throw {@link BadInputException}
 * for wrong input, naming the command line's flag, and {@link ExperimentStoppedException} if the
 * work cannot go on. Only {@link #cancel} may be called from another thread.
 */
public final class Experiment {
  private final ScenarioSource source;
  private final Cancellation cancellation = new Cancellation();
  private final Map<String, Path> policies = new LinkedHashMap<>();
  private final List<String> repeats = new ArrayList<>();
  private Optional<Path> policyForAll = Optional.empty();
  private Config overrides = ConfigFactory.empty();
  private List<String> demands = List.of();
  private List<Path> traces = List.of();
  private Optional<PlantKind> plant = Optional.empty();
  private OptionalLong seed = OptionalLong.empty();
  private Optional<Path> faults = Optional.empty();
  private Optional<ScenarioSource> validation = Optional.empty();
  private Optional<String> against = Optional.empty();
  private Optional<VariantSpec.Train> trainFirst = Optional.empty();
  private int trainSeeds = 1;
  private OptionalDouble untilPercent = OptionalDouble.empty();
  private OptionalInt episodes = OptionalInt.empty();
  private OptionalInt workers = OptionalInt.empty();
  private Optional<NetworkSettings> network = Optional.empty();
  private OptionalInt dashboardPort = OptionalInt.empty();
  private OptionalDouble pace = OptionalDouble.empty();
  private List<String> roadsideCommand = List.of();
  private boolean overwrite;
  private boolean resume;
  private ProgressCallback callback = (stage, shareDone, detail) -> {};

  private Experiment(ScenarioSource source) {
    ShippedFiles.install();
    this.source = source;
  }

  /**
   * On a scenario file, a folder of them, or {@code weave}, {@code expressway} or {@code
   * test-roads}.
   */
  public static Experiment on(String fileOrName) {
    return new Experiment(ScenarioSource.named(fileOrName));
  }

  /** On a scenario from {@link ScenarioBuilder}. */
  public static Experiment on(Scenario scenario) {
    return new Experiment(ScenarioSource.of(ScenarioSet.of(scenario)));
  }

  /** On a set of roads with different names. */
  public static Experiment on(String setName, List<Scenario> roads) {
    return new Experiment(ScenarioSource.of(new ScenarioSet(setName, roads, true)));
  }

  /** Changes a setting of every road, given as {@code key=value}. The last one wins. */
  public Experiment set(String assignment) {
    return override("--set " + assignment, assignment);
  }

  /** Starts at a time given as HH:MM, from an empty road. */
  public Experiment from(String time) {
    return override("--from " + time, "run.from=" + time);
  }

  /** Ends at a time given as HH:MM. */
  public Experiment to(String time) {
    return override("--to " + time, "run.to=" + time);
  }

  /** What really arrives: a factor, random1 or random2. A comparison may have several. */
  public Experiment demands(List<String> arriving) {
    demands = List.copyOf(arriving);
    return this;
  }

  /** What simulates the traffic. The default is SUMO. */
  public Experiment simulator(Simulator simulator) {
    plant = Optional.of(simulator.plantKind());
    return this;
  }

  /** The seed, or the first of several. The default is 1. */
  public Experiment seed(long first) {
    seed = OptionalLong.of(first);
    return this;
  }

  /**
   * Injects the faults of a plan, as {@code docs/distributed/faults.md} describes. A sweep of
   * faults has its own.
   */
  public Experiment faults(Path plan) {
    faults = Optional.of(plan);
    return this;
  }

  /**
   * A policy file, a training's folder or a shipped policy such as {@code general}, for every
   * controller that learns. A training starts from it. By default, runs use a shipped policy and
   * trainings start from new weights.
   */
  public Experiment policy(Path path) {
    policyForAll = Optional.of(path);
    return this;
  }

  /** The same, for one controller. */
  public Experiment policy(String controller, Path path) {
    policies.put(controller, path);
    return this;
  }

  /**
   * Makes a training evaluate its checkpoints on a scenario or a folder of roads, and keep the best
   * as its policy.
   */
  public Experiment validateOn(String fileOrName) {
    validation = Optional.of(ScenarioSource.named(fileOrName));
    return this;
  }

  /** Makes a training also learn from the traces in some folders, such as an earlier training's. */
  public Experiment traces(List<Path> folders) {
    traces = List.copyOf(folders);
    return this;
  }

  /**
   * Takes the settings of a file, such as a training's stages and rounds, or those of the shipped
   * policy for {@code general}. They hold for every road, unless {@link #set} changes them.
   */
  public Experiment recipe(Path file) {
    overrides = overrides.withFallback(TrainingStudy.recipeIn(file));
    return this;
  }

  /** The reference of a comparison. The default is {@code none}, or else the first variant. */
  public Experiment against(String controller) {
    against = Optional.of(controller);
    return this;
  }

  /** Makes a comparison or a sweep first train each controller that learns. */
  public Experiment trainFirst(int episodeCount, Simulator simulator) {
    trainFirst = Optional.of(new VariantSpec.Train(episodeCount, simulator.plantKind()));
    return this;
  }

  /** Makes each of those trainings so many times. The intervals then include their spread. */
  public Experiment trainSeeds(int count) {
    trainSeeds = count;
    return this;
  }

  /**
   * Makes a comparison or a sweep on one road add seeds, until each change in time spent is known
   * to within so many percent either way. The intervals stay 95% intervals.
   */
  public Experiment until(double marginPercent) {
    untilPercent = OptionalDouble.of(marginPercent);
    return this;
  }

  /** A training's episodes in all, resumed ones included. The default is 200. */
  public Experiment episodes(int total) {
    episodes = OptionalInt.of(total);
    return this;
  }

  /** Episodes at once on this machine. The default is one per core, or 0 when joining a cluster. */
  public Experiment workers(int count) {
    workers = OptionalInt.of(count);
    return this;
  }

  /** Joins a cluster, or starts one that other nodes can join. */
  public Experiment cluster(ClusterOptions options) {
    network =
        Optional.of(
            new NetworkSettings(options.join(), options.bind(), options.tls(), options.insecure()));
    return this;
  }

  /** Serves the live page on a loopback port, or a free one for 0. A note gives its address. */
  public Experiment dashboard(int port) {
    dashboardPort = OptionalInt.of(port);
    return this;
  }

  /** Holds runs to a multiple of real time. */
  public Experiment pace(double factor) {
    pace = OptionalDouble.of(factor);
    return this;
  }

  /**
   * Makes a single run start a JVM for each gantry's and each meter's agents.
   *
   * @param nodeCommand the main class and arguments that stand for {@code weft node}
   */
  public Experiment roadside(List<String> nodeCommand) {
    roadsideCommand = List.copyOf(nodeCommand);
    return this;
  }

  /** Whether to replace Weft's earlier results in the folder. Other files are never replaced. */
  public Experiment overwrite(boolean allowed) {
    overwrite = allowed;
    return this;
  }

  /**
   * Whether a training goes on from its last checkpoint. Comparisons and sweeps always go on, and
   * with this they may leave earlier runs out of their tables.
   */
  public Experiment resume(boolean wanted) {
    resume = wanted;
    return this;
  }

  /** Reports progress and notes. */
  public Experiment onProgress(ProgressCallback listener) {
    callback = listener;
    return this;
  }

  /** Runs one controller once. */
  public RunResult run(String controller, Path out) {
    return RunResult.of(perform(out, spec -> SingleRun.run(spec, controller)));
  }

  /**
   * Runs one controller on real detector data, and records what it would have posted. It returns at
   * the feed's end, or for a live feed after {@link #cancel}. The same call goes on with the
   * folder.
   */
  public ShadowResult shadow(String controller, FeedOptions feed, Path out) {
    return ShadowResult.of(perform(out, spec -> ShadowRun.run(spec, controller, feed.request())));
  }

  /** Runs controllers on the same seeds. Runs that the folder holds already are kept. */
  public ComparisonResult compare(List<String> controllers, int seeds, Path out) {
    return compareAll(VariantSpec.ofControllers(controllers), seeds, out);
  }

  /** The same for variants, which may also differ in their settings, faults and policies. */
  public ComparisonResult compareVariants(List<Variant> variants, int seeds, Path out) {
    return compareAll(variants.stream().map(Variant::spec).toList(), seeds, out);
  }

  /**
   * Runs controllers while more and more of their agents fail.
   *
   * @param fault how they fail, as a fault plan's {@code kind}, such as {@code crash}
   * @param percents the shares of the agents that fail, from 0 to 100
   */
  public ComparisonResult sweep(
      List<String> controllers, int seeds, String fault, List<Integer> percents, Path out) {
    return sweepAlong(new SweepAxis.Shares(kindOf(fault), percents), controllers, seeds, out);
  }

  /**
   * Runs controllers with each value of a setting. The first value is the reference.
   *
   * @param values each as {@link #set} takes it
   */
  public ComparisonResult sweepSetting(
      List<String> controllers, int seeds, String key, List<String> values, Path out) {
    return sweepAlong(new SweepAxis.Setting(key, values), controllers, seeds, out);
  }

  /** Removes each gantry and meter in turn, and ranks them by the time that this costs. */
  public ComparisonResult sweepDevices(List<String> controllers, int seeds, Path out) {
    return sweepAlong(new SweepAxis.Devices(Optional.empty()), controllers, seeds, out);
  }

  /** The same, where each gets a fault of some {@code kind} instead of being removed. */
  public ComparisonResult sweepDevices(
      List<String> controllers, int seeds, String fault, Path out) {
    return sweepAlong(new SweepAxis.Devices(Optional.of(kindOf(fault))), controllers, seeds, out);
  }

  /**
   * Searches for the faults that cost a controller most on one road. A search that the folder holds
   * goes on.
   */
  public FaultSearchResult findFaults(String controller, FaultSearchOptions options, Path out) {
    Set<Fault.Kind> kinds =
        options.kinds().isEmpty()
            ? EnumSet.allOf(Fault.Kind.class)
            : options.kinds().stream().map(Experiment::kindOf).collect(Collectors.toSet());
    FaultSearch search =
        new FaultSearch(
            controller,
            options.measure(),
            kinds,
            options.maxFaults(),
            options.evaluations(),
            options.searchSeeds(),
            options.seeds());
    return new FaultSearchResult(
        out.resolve(FaultSearch.PLAN), ComparisonResult.of(perform(out, search::run)));
  }

  /** Trains the agents of a controller that learns. */
  public TrainingResult train(String controller, Path out) {
    TrainingStudy.Result result =
        perform(out, new TrainingStudy(controller, episodes, validation, traces)::run);
    return new TrainingResult(
        result.episodes(), result.policy(), result.report().warnings(), result.report().file());
  }

  /** Stops the running call and any later one. A training saves a checkpoint first. */
  public void cancel() {
    cancellation.request();
  }

  private ComparisonResult compareAll(List<VariantSpec> variants, int seeds, Path out) {
    return ComparisonResult.of(perform(out, new Comparison(variants, against, design(seeds))::run));
  }

  private ComparisonResult sweepAlong(
      SweepAxis axis, List<String> controllers, int seeds, Path out) {
    Sweep sweep = new Sweep(VariantSpec.ofControllers(controllers), axis, design(seeds));
    return ComparisonResult.of(perform(out, sweep::run));
  }

  private StudyDesign design(int seeds) {
    return new StudyDesign(seeds, untilPercent, trainFirst, trainSeeds);
  }

  private static Fault.Kind kindOf(String fault) {
    return new Settings(ConfigFactory.parseMap(Map.of("kind", fault), "--kind"))
        .choice("kind", Fault.Kind.class);
  }

  private Experiment override(String flag, String assignment) {
    Config change = Scenarios.parseAssignment(flag, assignment);
    if (change.isResolved() && overrides.isResolved()) {
      change.entrySet().stream()
          .filter(each -> overrides.hasPath(each.getKey()))
          .filter(each -> !overrides.getValue(each.getKey()).equals(each.getValue()))
          .map(each -> SegmentChanges.asWritten(each.getKey()))
          .forEach(key -> repeats.add(key + " is given twice, and " + flag + " holds."));
    }
    overrides = change.withFallback(overrides);
    return this;
  }

  private <T> T perform(Path out, Function<ExperimentSpec, T> work) {
    repeats.forEach(callback::note);
    repeats.clear();
    DashboardFeed feed = new DashboardFeed(dashboardPort, new CallbackListener(callback));
    try {
      ExperimentSpec spec =
          new ExperimentSpec(
              source,
              overrides,
              demands,
              plant,
              seed,
              faults,
              new PolicyPaths(policies, policyForAll),
              new Execution(workers, network, feed, pace, roadsideCommand),
              out,
              overwrite,
              resume,
              feed,
              cancellation);
      return feed.follow(out, () -> work.apply(spec));
    } catch (WorkStoppedException stopped) {
      throw new ExperimentStoppedException(stopped);
    }
  }
}
