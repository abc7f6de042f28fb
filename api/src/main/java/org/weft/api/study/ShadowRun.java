package org.weft.api.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.weft.cluster.Node;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.actor.ActorTransport;
import org.weft.environment.actor.MemberPlacement;
import org.weft.environment.episode.DirectTransport;
import org.weft.environment.episode.Job;
import org.weft.environment.feed.Feed;
import org.weft.environment.feed.FeedRequest;
import org.weft.environment.field.DroppedReadings;
import org.weft.environment.field.ReadingLog;
import org.weft.environment.job.JobQueue;
import org.weft.environment.team.Transport;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;
import org.weft.model.input.Settings;
import org.weft.model.input.TimeOfDay;
import org.weft.model.loop.Sensors;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Timing;
import org.weft.model.store.Digest;
import org.weft.model.store.LockedFolder;
import org.weft.model.table.Table;
import org.weft.reports.page.Report;

/** One controller on a feed of real detector data. Its commands are recorded, and go nowhere. */
public final class ShadowRun {
  static final String INTERRUPTED = "interrupted. The same command goes on from here.";

  private static final int DAY_S = 86_400;
  private static final long MOST_TABLE_BYTES = 64 << 20;

  private final ExperimentSpec spec;
  private final FeedRequest request;
  private final ReadingLog log = new ReadingLog();
  private Runnable whenIdle = () -> {};

  /**
   * What a shadow run's folder holds.
   *
   * @param fromS when its first step began, in seconds from the first day's midnight
   * @param toS when its last sample ended
   * @param dropped the feed's readings that were not used
   */
  public record Result(int fromS, int toS, List<DroppedReadings> dropped, Report.Written report) {}

  private ShadowRun(ExperimentSpec spec, FeedRequest request) {
    this.spec = spec;
    this.request = request;
  }

  /**
   * Runs until the feed ends, or a live one until it is cancelled. If the folder holds the same run
   * already, that goes on.
   *
   * @throws BadInputException if the input is wrong
   * @throws WorkStoppedException if it is stopped before the end of a feed that has one
   */
  public static Result run(ExperimentSpec spec, String controller, FeedRequest request) {
    return new ShadowRun(spec, request).run(ControllerSpec.named("--controller", controller));
  }

  private Result run(ControllerSpec controller) {
    RunSpec given = givenRun(controller);
    String inputs = digest(given);
    Optional<ShadowFolder.Progress> earlier =
        spec.overwrite() ? Optional.empty() : ShadowFolder.progressIn(spec.out());
    if (earlier.isEmpty() && !spec.overwrite()) {
      LockedFolder.requireEmpty(spec.out());
    } else if (earlier.filter(progress -> !progress.inputs().equals(inputs)).isPresent()) {
      throw new BadInputException(
          "--out " + spec.out(),
          "holds a shadow run with another scenario, controller, policy, seed or feed. Choose another folder, or add --overwrite.");
    }
    spec.listener().stage("Reading the feed");
    try (Feed feed = new Feed(request, given.scenario(), log, watcher())) {
      OptionalInt fromClockS = clock("run.from");
      Feed.Samples samples =
          (earlier.isPresent()
                  ? feed.resume(earlier.get().anchor(), earlier.get().reachedS())
                  : feed.start(fromClockS))
              .orElseThrow(
                  () -> new WorkStoppedException("interrupted before the feed had any readings."));
      int startS = samples.scenario().timing().startS();
      if (earlier.isEmpty() && !samples.isLive() && samples.knownUntilS() <= startS) {
        throw new BadInputException(
            request.name(),
            "ends before " + TimeOfDay.format(startS) + ", when the run would start.");
      }
      return run(
          given,
          samples,
          earlier.orElse(new ShadowFolder.Progress(inputs, samples.anchor(), startS, Map.of())),
          earlier.isPresent());
    }
  }

  private Result run(
      RunSpec given, Feed.Samples samples, ShadowFolder.Progress progress, boolean resumes) {
    Scenario road = samples.scenario();
    RunSpec run =
        new RunSpec(
            road,
            given.controller(),
            given.policy(),
            given.plant(),
            given.seed(),
            List.of(),
            spec.out());
    List<Path> inputs =
        spec.inputs(ScenarioSet.of(given.scenario()), run.policy().stream().toList());
    Stream.of(request.path(), request.stations())
        .flatMap(Optional::stream)
        .map(Table::fileOf)
        .forEach(inputs::add);
    request
        .path()
        .ifPresent(
            folder -> ShadowFolder.OUTPUTS.forEach(name -> inputs.add(folder.resolve(name))));
    try (LockedFolder unused =
            LockedFolder.open(
                spec.out(), resumes || spec.overwrite(), ShadowFolder.OUTPUTS, inputs);
        JobQueue queue =
            run.controller().learns() ? spec.openActorQueue(road) : spec.openQueue(road);
        ShadowFolder folder = new ShadowFolder(run, request.name(), progress)) {
      run.policyNote().ifPresent(spec.listener()::note);
      log.notes().forEach(spec.listener()::note);
      SingleRun.withRoadsideNodes(
          spec.execution(),
          queue,
          road.corridor(),
          () ->
              withTeam(
                  run,
                  queue,
                  (job, transport) -> {
                    ShadowLoop loop =
                        new ShadowLoop(
                            run, job, transport, queue, folder, log, warnings(given, samples));
                    if (resumes) {
                      spec.listener()
                          .note("Going on from " + TimeOfDay.format(progress.reachedS()) + ".");
                      spec.listener().stage("Catching up");
                      loop.catchUp();
                    }
                    spec.listener().stage("Shadowing " + run.controller().name());
                    whenIdle = loop::idle;
                    loop.run(samples, endS(road.timing()));
                  }));
      Report.Written report = Report.writeWithAnswers(spec.out());
      if (queue.isCancelled() && !samples.isLive()) {
        throw new WorkStoppedException(INTERRUPTED);
      }
      report.warnings().forEach(spec.listener()::warning);
      return new Result(road.timing().startS(), folder.reachedS(), log.dropped(), report);
    }
  }

  /** The team is actors wherever a run's would be, and the road never restarts if one is lost. */
  private static void withTeam(RunSpec run, JobQueue queue, BiConsumer<Job, Transport> work) {
    Optional<Node> node = queue.node();
    Job job =
        run.toJob(
            node.map(own -> MemberPlacement.withRoadside(own, run.scenario().corridor()))
                .orElse(Map.of()),
            0);
    if (node.isEmpty()) {
      work.accept(job, DirectTransport.of(job, run.scenario()));
      return;
    }
    try (ActorTransport actors = ActorTransport.live(node.get(), job, run.scenario())) {
      work.accept(job, actors);
    }
  }

  /** The checked run on the scenario as it was given. Its window is the feed's, not the table's. */
  private RunSpec givenRun(ControllerSpec controller) {
    if (spec.faults().isPresent()
        || spec.execution().pace().isPresent()
        || !spec.demands().isEmpty()) {
      throw new BadInputException(
          "shadow",
          "takes its traffic, its faults and its pace from the feed. Leave those options out.");
    }
    Scenario scenario = load();
    spec.checkSingleRun(controller);
    clock("run.to");
    RunSpec run =
        new RunSpec(
            scenario,
            controller,
            spec.policies().choose(scenario, controller),
            spec.plantOrDefault(),
            spec.seedOrDefault(),
            List.of(),
            spec.out());
    run.check();
    return run;
  }

  /**
   * A scenario is checked as for a run, but its window and any gap in its forecast do not matter.
   */
  private Scenario load() {
    Config anyTime =
        ConfigFactory.parseString("run { from = null, to = null }, incidents = []")
            .withFallback(spec.overrides());
    ScenarioSet roads = spec.source().load(anyTime, true);
    if (roads.isSet()) {
      throw new BadInputException(
          roads.name(), "is a set of roads. Give the file of the one that the feed is from.");
    }
    Config beforeGaps =
        roads.first().historicalDemand().gaps().stream()
            .findFirst()
            .map(
                gap ->
                    ConfigFactory.parseMap(Map.of("run.to", TimeOfDay.format(gap.fromS())))
                        .withFallback(anyTime))
            .orElse(anyTime);
    return spec.source().load(beforeGaps, false).first();
  }

  /** A run may go on with a later end, another patience or another build, but with nothing else. */
  private String digest(RunSpec run) {
    Map<String, String> values = new TreeMap<>();
    run.scenario().settings().config().entrySet().stream()
        .filter(setting -> !Settings.isDefault(setting.getValue().origin()))
        .forEach(
            setting ->
                values.put(
                    setting.getKey(), setting.getValue().render(ConfigRenderOptions.concise())));
    values.keySet().removeAll(Set.of("feed.wait", "feed.poll"));
    String source =
        request
            .path()
            .map(path -> path.toAbsolutePath().normalize().toString())
            .orElse(request.name());
    List<byte[]> parts = new ArrayList<>(new TreeMap<>(run.scenario().bundle().files()).values());
    parts.add(
        List.of(
                values,
                run.controller().name(),
                run.seed(),
                source,
                request.laneOne(),
                request.towardLower(),
                clock("run.from"))
            .toString()
            .getBytes(StandardCharsets.UTF_8));
    run.policy().ifPresent(policy -> parts.add(policy.content()));
    request
        .stations()
        .ifPresent(table -> parts.add(InputFiles.read(Table.fileOf(table), MOST_TABLE_BYTES)));
    return Digest.of(parts);
  }

  private List<String> warnings(RunSpec given, Feed.Samples samples) {
    List<String> warnings = new ArrayList<>(given.scenario().warnings());
    warnings.addAll(given.warnings());
    Corridor corridor = given.scenario().corridor();
    given
        .controller()
        .missingDevice(corridor)
        .ifPresent(
            device ->
                warnings.add(
                    "The road has no %s, so %s has nothing to control. Add one to the scenario, or calibrate with --gantries and --meters."
                        .formatted(device, given.controller().name())));
    if (Sensors.of(given.scenario()) == Sensors.EXACT) {
      warnings.add(
          "The scenario has sensors = exact, which no feed can give. The controller read the loops.");
    }
    if (samples.anchor().delayS() > 0) {
      warnings.add(
          "The feed has a reading only every %d s, so the controller acted on traffic that was up to twice that old."
              .formatted(samples.anchor().periodS()));
    }
    return warnings;
  }

  /** The first time that {@code --to} comes round. A time from 24:00 on names its day itself. */
  private int endS(Timing timing) {
    int clockS = clock("run.to").orElse(timing.endS());
    return clockS >= DAY_S
        ? clockS
        : timing.startS() + 1 + Math.floorMod(clockS - timing.startS() - 1, DAY_S);
  }

  private OptionalInt clock(String key) {
    Settings flags = new Settings(spec.overrides().withOnlyPath(key));
    return flags.has(key) ? OptionalInt.of(flags.timeOfDay(key)) : OptionalInt.empty();
  }

  private Feed.Watcher watcher() {
    return new Feed.Watcher() {
      @Override
      public boolean isCancelled() {
        return spec.cancellation().isRequested() || Thread.currentThread().isInterrupted();
      }

      @Override
      public void note(String text) {
        spec.listener().note(text);
      }

      @Override
      public void idle() {
        whenIdle.run();
      }
    };
  }
}
