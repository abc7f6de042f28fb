package org.weft.cli.bench;

import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.weft.api.CommandExplanation;
import org.weft.api.Environment;
import org.weft.api.EnvironmentOptions;
import org.weft.api.Experiment;
import org.weft.api.FaultSearchOptions;
import org.weft.api.FeedOptions;
import org.weft.api.Simulator;
import org.weft.api.Step;
import org.weft.api.Variant;
import org.weft.model.input.TimeOfDay;

/**
 * Every command whose work has a size, on cheap plants. A larger size is so many times the work.
 */
final class CommandWorkloads {
  private static final String FEEDBACK = "feedback";
  private static final List<String> PAIR = List.of("none", FEEDBACK);
  private static final String COMPLIANCE = "fleet.hdv-compliance";
  private static final String ON_MODEL = " --plant lmetanet --workers 1";

  /**
   * One command on one input.
   *
   * @param words its start, whose words hold no spaces
   * @param more its further arguments, such as paths
   * @param input what it reads on its standard input
   * @param api the same work through the Java API, where that offers it
   */
  record Call(String words, List<Object> more, Redirect input, Optional<Runnable> api) {
    static Call of(String words, Object... more) {
      return new Call(words, List.of(more), Redirect.PIPE, Optional.empty());
    }

    Call reading(Path file) {
      return new Call(words, more, Redirect.from(file.toFile()), api);
    }

    Call or(Runnable work) {
      return new Call(words, more, input, Optional.of(work));
    }
  }

  /**
   * A command, and what grows with the size.
   *
   * @param base how many units there are at size 1
   */
  record Workload(String command, int base, String units, IntFunction<Call> onUnits) {}

  private final Path folder;
  private final BenchmarkInputs inputs;
  private int outputs;

  CommandWorkloads(Path folder) {
    this.folder = folder;
    inputs = new BenchmarkInputs(folder);
  }

  List<Workload> all() {
    return List.of(
        new Workload("run", 1, "weaves", weaves -> run(inputs.road(weaves, 1))),
        new Workload("run", 1, "hours", hours -> run(inputs.road(1, hours))),
        new Workload("report", 1, "weaves", weaves -> Call.of("report", inputs.run(weaves, 1))),
        new Workload("explain", 1, "hours", this::explain),
        new Workload("shadow", 1, "hours", this::shadow),
        new Workload("compare", 3, "seeds", this::compare),
        new Workload("compare", 2, "variants", this::compareVariants),
        new Workload("sweep", 2, "values", this::sweep),
        new Workload("find-faults", 20, "plans", this::findFaults),
        new Workload("train", 16, "episodes", this::train),
        new Workload("serve", 1, "hours", this::serve),
        new Workload("import", 1, "weaves", this::importRoad),
        new Workload(
            "replay", 1, "weaves", weaves -> Call.of("replay --no-gui", inputs.sumoRun(weaves))),
        new Workload("calibrate", 1, "hours", this::calibrate),
        new Workload(
            "fit-risk",
            500,
            "samples",
            rows -> Call.of("fit-risk --features", inputs.features(rows), out())),
        new Workload(
            "roads",
            1,
            "roads",
            count -> Call.of("roads --seed 1001 --workers 1 --count " + count, out())));
  }

  private Call run(Path road) {
    return Call.of("run --controller feedback" + ON_MODEL, road, out())
        .or(() -> onModel(road).run(FEEDBACK, newFolder()));
  }

  private Call explain(int hours) {
    Path run = inputs.run(1, hours);
    String late = TimeOfDay.format(3600 * (BenchmarkInputs.START_H + hours) - 600);
    return Call.of("explain --actuator on1 --at " + late, run)
        .or(() -> CommandExplanation.of(run, "on1", late));
  }

  private Call shadow(int hours) {
    String road = inputs.road(1, hours).toString();
    String feed = inputs.detectors(1, hours).toString();
    return Call.of("shadow --controller feedback --feed", feed, road, out())
        .or(() -> Experiment.on(road).shadow(FEEDBACK, FeedOptions.of(feed), newFolder()));
  }

  private Call compare(int seeds) {
    Path road = inputs.road(1, 1);
    return Call.of("compare --controllers none,feedback --seeds " + seeds + ON_MODEL, road, out())
        .or(() -> onModel(road).compare(PAIR, seeds, newFolder()));
  }

  private Call compareVariants(int count) {
    Path road = inputs.road(1, 1);
    Path file = inputs.variants(count);
    return Call.of("compare --seeds 2" + ON_MODEL, road, "--variants", file, out())
        .or(() -> onModel(road).compareVariants(Variant.read(file), 2, newFolder()));
  }

  private Call sweep(int count) {
    Path road = inputs.road(1, 1);
    List<String> values = BenchmarkInputs.shares(count);
    String vary = "--vary=" + COMPLIANCE + "=" + String.join(",", values);
    return Call.of("sweep --controllers feedback --seeds 2" + ON_MODEL, vary, road, out())
        .or(
            () ->
                onModel(road).sweepSetting(List.of(FEEDBACK), 2, COMPLIANCE, values, newFolder()));
  }

  private Call findFaults(int plans) {
    Path road = inputs.road(1, 1);
    FaultSearchOptions options = FaultSearchOptions.DEFAULT.withBudget(2, plans);
    return Call.of(
            "find-faults --controller feedback --evaluations " + plans + ON_MODEL, road, out())
        .or(() -> onModel(road).findFaults(FEEDBACK, options, newFolder()));
  }

  private Call train(int episodes) {
    Path road = inputs.road(1, 1);
    String stages = "training.stages=[ppo]";
    return Call.of(
            "train --controller stmappo --episodes " + episodes + ON_MODEL,
            "--set",
            stages,
            road,
            out())
        .or(() -> onModel(road).set(stages).episodes(episodes).train("stmappo", newFolder()));
  }

  private Call serve(int hours) {
    String road = inputs.road(1, hours).toString();
    EnvironmentOptions options = EnvironmentOptions.on(Simulator.LMETANET).withBaseline(FEEDBACK);
    return Call.of("serve")
        .reading(inputs.requests(hours))
        .or(
            () -> {
              try (Environment environment = Environment.open(road, options)) {
                Step step = environment.reset(1);
                while (!step.done()) {
                  step = environment.step(new double[environment.agents().size()]);
                }
              }
            });
  }

  private Call importRoad(int weaves) {
    Path configuration = inputs.sumoRun(weaves).resolve("sumo/run.sumocfg");
    return Call.of("import --first-edge main1 --last-edge main" + 4 * weaves, configuration, out());
  }

  private Call calibrate(int hours) {
    return Call.of(
        "calibrate --effort 0.01 --workers 1",
        inputs.road(1, hours),
        "--detectors=" + inputs.detectors(1, hours),
        out());
  }

  private static Experiment onModel(Path road) {
    return Experiment.on(road.toString()).simulator(Simulator.LMETANET).workers(1);
  }

  String out() {
    return "--out=" + newFolder();
  }

  private Path newFolder() {
    return folder.resolve("out-" + ++outputs);
  }
}
