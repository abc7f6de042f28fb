package org.weft.cli;

import java.util.ArrayList;
import java.util.List;
import org.weft.api.Experiment;
import org.weft.api.FaultSearchOptions;
import org.weft.api.FaultSearchResult;
import org.weft.model.fault.Fault;
import org.weft.model.input.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weft find-faults}. */
@Command(
    name = "find-faults",
    description =
        "Search for the faults that cost a controller most. The same command goes on where it stopped.",
    footer = {
      "%nExample:",
      "  weft find-faults weave --controller feedback --max-faults 2 --evaluations 200 --out runs/worst"
    })
final class FindFaultsCommand implements Runnable {
  private static final FaultSearchOptions DEFAULT = FaultSearchOptions.DEFAULT;

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--controller",
      required = true,
      paramLabel = "NAME",
      description = "The controller.")
  String controller = "";

  @Option(
      names = "--max-faults",
      paramLabel = "N",
      description = "The most faults in a plan. Default: ${DEFAULT-VALUE}.")
  int maxFaults = DEFAULT.maxFaults();

  @Option(
      names = "--evaluations",
      paramLabel = "N",
      description = "How many plans to try. Default: ${DEFAULT-VALUE}.")
  int evaluations = DEFAULT.evaluations();

  @Option(
      names = "--measure",
      paramLabel = "KEY",
      description =
          "What a plan is to raise: ${DEFAULT-VALUE} (the default), delay_veh_h, conflicts,"
              + " hard_brakes, max_queue_veh, overflow_veh or max_wait_s.")
  String measure = DEFAULT.measure();

  @Option(
      names = "--kinds",
      split = ",",
      paramLabel = "KIND",
      description = "The kinds of fault to try, as in a fault plan. Default: all.")
  List<Fault.Kind> kinds = new ArrayList<>();

  @Option(
      names = "--search-seeds",
      paramLabel = "N",
      description = "The seeds on which each plan is tried. Default: ${DEFAULT-VALUE}.")
  int searchSeeds = DEFAULT.searchSeeds();

  @Option(
      names = "--seeds",
      paramLabel = "N",
      description = "The fresh seeds on which a find is confirmed. Default: ${DEFAULT-VALUE}.")
  int seeds = DEFAULT.seeds();

  @Mixin RunOptions run = new RunOptions();

  @Option(names = "--resume", description = "Use the runs in DIR even if its search was larger.")
  boolean resume;

  @Mixin OutputFolder out = new OutputFolder();
  @Mixin SubmitOptions submit = new SubmitOptions();

  @Override
  public void run() {
    Experiment experiment = scenario.experiment().overwrite(out.overwrite).resume(resume);
    run.applyTo(experiment);
    FaultSearchOptions options =
        new FaultSearchOptions(
            measure,
            kinds.stream().map(Settings::nameOf).toList(),
            maxFaults,
            evaluations,
            searchSeeds,
            seeds);
    FaultSearchResult result =
        submit.submit(experiment, ready -> ready.findFaults(controller, options, out.path));
    ConsoleResults.printConclusions(result.confirmation());
    System.out.println("Plan: " + result.plan());
  }
}
