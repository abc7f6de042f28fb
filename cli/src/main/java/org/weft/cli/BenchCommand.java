package org.weft.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.commons.io.FileUtils;
import org.weft.cli.bench.CommandRatios;
import org.weft.cli.bench.KernelRatios;
import org.weft.cli.bench.MicroRatios;
import org.weft.cli.bench.MpcScaling;
import org.weft.cli.bench.PythonRatios;
import org.weft.cli.bench.Ratio;
import org.weft.cli.bench.ShortRoads;
import org.weft.cli.bench.SumoRatios;
import org.weft.cli.bench.TrainingRatios;
import org.weft.cli.bench.WeftCommand;
import org.weft.cluster.Versions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weft bench}. */
@Command(
    name = "bench",
    description =
        "Measure Weft's speed and memory as ratios. Use a quiet machine: all take about an hour.",
    footer = {"%nExample:", "  weft bench predictor networks"})
final class BenchCommand implements Callable<Integer> {
  enum Part {
    PREDICTOR,
    SOLVER,
    NETWORKS,
    SCALE,
    WEAVES,
    STARTUP,
    COMMANDS,
    MICRO,
    ROADS,
    UNCONTROLLED,
    CONTROLLED,
    THROUGHPUT,
    MEMORY,
    PYTHON
  }

  @Parameters(
      paramLabel = "PART",
      description =
          "predictor, solver, networks, scale, weaves, startup, commands, micro, roads, uncontrolled, controlled, throughput, memory or python. Default: all.")
  List<Part> parts = new ArrayList<>();

  @Option(
      names = "--only",
      split = ",",
      paramLabel = "COMMAND",
      description = "The commands that the part commands times. Default: all.")
  List<String> only = new ArrayList<>();

  @Option(
      names = "--roads",
      paramLabel = "N",
      description =
          "How many roads the part roads draws. Default: ${DEFAULT-VALUE}, as in test-roads.")
  int roads = 24;

  @Override
  public Integer call() throws IOException {
    FlagRange.check("--roads", roads, 2, 1000);
    List<Part> unnamed = only.isEmpty() ? List.of(Part.values()) : List.of(Part.COMMANDS);
    System.out.printf(
        "Weft %s, Java %s, %s cores%n%-58s %8s  %-22s %s%n",
        Versions.weft(),
        Runtime.version(),
        Runtime.getRuntime().availableProcessors(),
        "measure",
        "ratio",
        "target",
        "sides");
    Path scratch = Files.createTempDirectory("weft-bench-");
    try {
      for (Part part : parts.isEmpty() ? unnamed : parts) {
        benchmark(part, Files.createTempDirectory(scratch, "part")).accept(System.out::println);
      }
    } finally {
      FileUtils.deleteQuietly(scratch.toFile());
    }
    return 0;
  }

  private Consumer<Consumer<Ratio>> benchmark(Part part, Path scratch) {
    WeftCommand weft = WeftCommand.likeThisJvm(Weft.class.getName());
    return switch (part) {
      case PREDICTOR -> KernelRatios::predictor;
      case SOLVER -> KernelRatios::solver;
      case NETWORKS -> KernelRatios::networks;
      case SCALE -> KernelRatios::scale;
      case WEAVES -> MpcScaling::measure;
      case STARTUP -> new SumoRatios(scratch, weft)::startUp;
      case COMMANDS -> new CommandRatios(scratch, weft, only)::measure;
      case MICRO -> MicroRatios::measure;
      case ROADS -> new ShortRoads(scratch, weft, roads)::measure;
      case UNCONTROLLED -> new SumoRatios(scratch, weft)::uncontrolled;
      case CONTROLLED -> new SumoRatios(scratch, weft)::controlled;
      case THROUGHPUT -> new TrainingRatios(scratch)::throughput;
      case PYTHON -> PythonRatios::vectorEnvironment;
      case MEMORY -> new TrainingRatios(scratch)::memory;
    };
  }
}
