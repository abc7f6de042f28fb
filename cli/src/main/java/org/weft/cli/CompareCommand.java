package org.weft.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.weft.api.ComparisonResult;
import org.weft.api.Experiment;
import org.weft.api.Variant;
import org.weft.model.input.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft compare}. */
@Command(
    name = "compare",
    description =
        "Run controllers or variants over roads, seeds and demands. The same command goes on where it stopped.",
    footer = {
      "%nExample:",
      "  weft compare weave --controllers none,alinea,mpc-ll,mpc-stmappo --seeds 5 --out runs/weave",
      "  weft compare test-roads --controllers none,feedback,mpc-ll --against feedback --out runs/set",
      "  weft compare weave --variants variants.conf --against plain --until 2%% --out runs/variants"
    })
final class CompareCommand implements Runnable {
  @Mixin StudyOptions options = new StudyOptions();

  @Option(
      names = "--variants",
      paramLabel = "FILE",
      description =
          "In place of --controllers: variants with their own settings, faults and policies.")
  @Nullable Path variants;

  @Option(
      names = "--against",
      paramLabel = "NAME",
      description = "What changes are measured from. Default: none, or else the first variant.")
  @Nullable String against;

  @Option(
      names = "--demands",
      split = ",",
      paramLabel = "DEMAND",
      description = "Several demands, such as 0.5,1,1.5,random1,random2.")
  List<String> demands = new ArrayList<>();

  @Override
  public void run() {
    if ((variants == null) == options.controllers.isEmpty()) {
      throw new BadInputException("compare", "give either --controllers or --variants.");
    }
    Experiment experiment = options.experiment().demands(allDemands());
    if (against != null) {
      experiment.against(against);
    }
    ConsoleResults.printComparison(options.submit.submit(experiment, this::compare));
  }

  private ComparisonResult compare(Experiment ready) {
    return variants == null
        ? ready.compare(options.controllers, options.seeds, options.out.path)
        : ready.compareVariants(Variant.read(variants), options.seeds, options.out.path);
  }

  private List<String> allDemands() {
    String single = options.scenario.demand;
    if (single != null && !demands.isEmpty()) {
      throw new BadInputException("--demands", "cannot go with --demand. Give one of them.");
    }
    return single == null ? demands : List.of(single.split(",", -1));
  }
}
