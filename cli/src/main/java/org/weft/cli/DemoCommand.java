package org.weft.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.weft.api.Experiment;
import org.weft.api.RunResult;
import org.weft.api.Simulator;
import org.weft.api.Variant;
import org.weft.api.study.TrainingStudy;
import org.weft.cluster.command.ShutdownHook;
import org.weft.environment.episode.PlantKind;
import org.weft.environment.job.WorkerSettings;
import org.weft.environment.results.SummaryFile;
import org.weft.model.output.Plural;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.scenario.Scenarios;
import org.weft.model.store.LockedFolder;
import org.weft.reports.page.DemoPage;
import org.weft.reports.page.Report;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft demo}: two runs in SUMO and a comparison on {@code micro}, under one report. */
@Command(
    name = "demo",
    description =
        "Control a corridor in SUMO while an agent and the coordinator crash, beside the same traffic without control. Then compare over many seeds on the microscopic plant.",
    footer = {"%nExample:", "  weft demo --out weft-demo"})
final class DemoCommand implements Callable<Integer> {
  private static final String ROAD = "road-corridor-1-0001.conf";
  private static final String CONTROLLER = "mpc-stmappo";
  private static final int MAX_SEEDS = 1000;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where results go. Default: weft-demo, with a number if that is taken.")
  @Nullable Path out;

  @Option(names = "--overwrite", description = "Write over earlier results in DIR.")
  boolean overwrite;

  @Option(names = "--from", paramLabel = "HH:MM", description = "Start, from an empty road.")
  @Nullable String from;

  @Option(names = "--to", paramLabel = "HH:MM", description = "End.")
  @Nullable String to;

  @Option(
      names = "--episodes",
      paramLabel = "N",
      description = "Train a new policy first, for so many episodes on the microscopic plant.")
  @Nullable Integer episodes;

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "Seeds of the comparison. Default: ${DEFAULT-VALUE}.")
  int seeds = 12;

  @Mixin SubmitOptions submit = new SubmitOptions();

  @Override
  public Integer call() throws IOException {
    FlagRange.check("--seeds", seeds, 1, MAX_SEEDS);
    if (episodes != null) {
      FlagRange.check("--episodes", episodes, 1, TrainingStudy.MAX_EPISODES);
    }
    submit.workers.settings().check();
    ScenarioSet road = ScenarioSet.of(road().load());
    Path folder = out == null ? unusedFolder() : out;
    // Each part locks its own folder. None resumes, so all figures come from runs just made.
    List<String> outputs = List.of(SummaryFile.NAME, Report.FILE);
    try (LockedFolder unused = LockedFolder.open(folder, overwrite, outputs, List.of())) {
      // If this demo is stopped, "weft report" must not mix its parts with an earlier one's.
      Files.deleteIfExists(folder.resolve(SummaryFile.NAME));
      Optional<Path> policy = Optional.ofNullable(episodes).map(count -> train(count, folder));
      runPair(policy, folder);
      compare(policy, folder);
      SummaryFile.write(folder, SummaryFile.start(DemoPage.KIND, road, PlantKind.SUMO));
      Report.Written report = Report.writeWithAnswers(folder);
      System.out.println();
      report.answers().forEach(answer -> System.out.println(ConsoleResults.ascii(answer) + "\n"));
      System.out.println("Report: " + report.file());
    }
    return 0;
  }

  private Path train(int count, Path folder) {
    Experiment training = experiment().simulator(Simulator.MICRO).episodes(count);
    return submit
        .submit(training, ready -> ready.train(CONTROLLER, folder.resolve("training")))
        .policy();
  }

  /** SUMO uses one core, so the two runs go side by side if there are workers for both. */
  private void runPair(Optional<Path> policy, Path folder) {
    System.out.println("Running a corridor in SUMO, without control and with agents that crash.");
    Experiment controlled = experiment().faults(shipped("crashes.conf"));
    policy.ifPresent(controlled::policy);
    Runnable runControlled =
        () ->
            submit.submit(
                controlled, ready -> ready.run(CONTROLLER, folder.resolve(DemoPage.CONTROLLED)));
    Experiment uncontrolled = experiment();
    Function<Experiment, RunResult> runUncontrolled =
        ready -> ready.run("none", folder.resolve(DemoPage.UNCONTROLLED));

    WorkerSettings settings = submit.workers.settings();
    if (settings.network().isPresent() || settings.workers().equals(OptionalInt.of(1))) {
      runControlled.run();
      submit.submit(uncontrolled, runUncontrolled);
      return;
    }
    CompletableFuture<RunResult> beside =
        CompletableFuture.supplyAsync(() -> runUncontrolled.apply(uncontrolled));
    try {
      runControlled.run();
      ShutdownHook.stops(uncontrolled::cancel);
      beside.join();
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
    } finally {
      // If the other run has failed, this one must not outlive the command.
      uncontrolled.cancel();
      beside.handle((result, failure) -> true).join();
    }
  }

  private void compare(Optional<Path> policy, Path folder) {
    System.out.println("Comparing on the fast plant micro, over " + Plural.of(seeds, "seed") + ".");
    Experiment comparison = experiment().simulator(Simulator.MICRO);
    policy.ifPresent(comparison::policy);
    List<Variant> variants = Variant.read(shipped("variants.conf"));
    submit.submit(
        comparison,
        ready -> ready.compareVariants(variants, seeds, folder.resolve(DemoPage.COMPARISON)));
  }

  private Experiment experiment() {
    return road().experiment().overwrite(overwrite);
  }

  private ScenarioOptions road() {
    ScenarioOptions road = new ScenarioOptions();
    road.name = shipped(ROAD).toString();
    road.from = from;
    road.to = to;
    return road;
  }

  private static Path shipped(String name) {
    return Scenarios.shippedFolder().resolve("demo").resolve(name);
  }

  private Path unusedFolder() {
    Path folder = Path.of("weft-demo");
    for (int number = 2; !overwrite && Files.exists(folder); number++) {
      folder = Path.of("weft-demo-" + number);
    }
    return folder;
  }
}
