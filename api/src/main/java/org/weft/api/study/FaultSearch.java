package org.weft.api.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.weft.cluster.WorkStoppedException;
import org.weft.environment.results.SafeFiles;
import org.weft.environment.results.SummaryFile;
import org.weft.model.fault.Fault;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.BadInputException;
import org.weft.model.input.InputFiles;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.ScenarioSet;
import org.weft.model.statistics.Estimate;
import org.weft.model.store.LockedFolder;
import org.weft.model.table.CsvWriter;

/**
 * A search for the fault plan that costs a controller most. It ends in a comparison of that plan
 * with no faults, on seeds that had no part in choosing it.
 *
 * @param controllerName the controller
 * @param measure what the plan is to raise, by its key in {@code summary.json}
 * @param kinds the kinds of fault that it may use
 * @param maxFaults how many faults a plan has at most
 * @param evaluations how many plans it tries
 * @param searchSeeds on how many seeds it tries each
 * @param seeds on how many seeds it tries the best again, and on how many more it confirms the one
 */
public record FaultSearch(
    String controllerName,
    String measure,
    Set<Fault.Kind> kinds,
    int maxFaults,
    int evaluations,
    int searchSeeds,
    int seeds) {
  /** The measures that it can raise. Risk is not among them, since the worst runs withhold it. */
  public static final List<String> MEASURES =
      List.of(
          StoredRun.TIME_SPENT,
          StoredRun.DELAY,
          StoredRun.CONFLICTS,
          StoredRun.HARD_BRAKES,
          StoredRun.MAX_QUEUE,
          StoredRun.OVERFLOW,
          StoredRun.MAX_WAIT);

  /** The plan's name in the folder. */
  public static final String PLAN = "worst.conf";

  private static final String KIND = "fault-search";
  private static final String HEALTHY = "healthy";
  private static final String WORST = "worst";
  private static final String PLANS = "plans.csv";
  private static final String QUESTION = "question";
  private static final String EVALUATIONS = "evaluations";

  /** The confirmation has the usual seeds. The search's and the choice's lie this far beyond. */
  private static final long SEEDS_APART = 100_000;

  /**
   * Searches, or goes on with the search that the folder holds, and writes the plan and the report.
   *
   * @throws BadInputException if the input is wrong, or the folder holds another search
   * @throws WorkStoppedException if it is stopped, or cannot go on
   */
  public StudyResult run(ExperimentSpec spec) {
    ScenarioSet roads = spec.roads();
    VariantSpec healthy =
        VariantSpec.plain(HEALTHY, ControllerSpec.named("--controller", controllerName));
    FaultSpace space = check(spec, roads, healthy.controller());
    ObjectNode facts = JsonNodeFactory.instance.objectNode().put(StudyFolder.AGAINST, HEALTHY);
    facts.set(QUESTION, question(space).put("seed", Long.toString(spec.seedOrDefault())));
    checkFolder(spec, facts);
    StudyPlan plan = new StudyPlan(spec, new StudyDesign(seeds));
    plan.design().check(spec, roads, List.of(healthy));
    plan.add(healthy, slot(spec, roads.first(), FaultPlan.NONE), healthy);
    List<Path> outputs =
        Stream.of(PLAN, PLANS, WORST, FaultTrials.FOLDER).map(spec.out()::resolve).toList();
    try (PairedStudy study = new PairedStudy(spec, KIND, roads, plan, outputs)) {
      FaultTrials trials = new FaultTrials(spec, plan.series().get(0), study::queue);
      Map<List<PlannedFault>, Double> tried = search(spec, space, trials);
      long choiceSeed = spec.seedOrDefault() + 2 * SEEDS_APART;
      WorstPlan worst =
          WorstPlan.among(
              tried, plans -> trials.measure(measure, plans, choiceSeed, seeds, "Choosing"));
      write(spec.out(), tried, worst);
      study.recordWritten();
      VariantSpec harmed = healthy.named(WORST);
      FaultPlan faults = FaultPlan.read(spec.out().resolve(PLAN), roads.first());
      plan.add(harmed, slot(spec, roads.first(), faults), harmed);
      addFindings(facts.put(EVALUATIONS, tried.size()), worst);
      return study.complete("Confirming", Comparison.against(Optional.of(HEALTHY)), facts);
    }
  }

  private FaultSpace check(ExperimentSpec spec, ScenarioSet roads, ControllerSpec controller) {
    ExperimentSpec.checkRange("--max-faults", maxFaults, 1, 10);
    ExperimentSpec.checkRange("--evaluations", evaluations, 1, 100_000);
    ExperimentSpec.checkRange("--search-seeds", searchSeeds, 1, ExperimentSpec.MAX_SEEDS);
    ExperimentSpec.checkRange("--seeds", seeds, 2, ExperimentSpec.MAX_SEEDS);
    if (!MEASURES.contains(measure)) {
      throw new BadInputException(
          "--measure " + measure,
          "cannot be searched for. Choose from " + String.join(", ", MEASURES) + ".");
    }
    if (roads.isSet()) {
      throw new BadInputException(
          roads.name(),
          "is a set of roads, and a plan names one road's devices. Give one of its files.");
    }
    if (spec.faults().isPresent()) {
      throw new BadInputException("--faults", "cannot go with a search, which has its own.");
    }
    if (controller.name().equals(ControllerSpec.NONE)
        || controller.missingDevice(roads.first().corridor()).isPresent()) {
      throw new BadInputException(
          "--controller " + controllerName,
          "controls nothing on " + roads.name() + ", so nothing can fail.");
    }
    FaultSpace space = new FaultSpace(roads.first(), controller, kinds);
    if (space.kinds().isEmpty()) {
      throw new BadInputException("--kinds", "has none that can affect " + controllerName + ".");
    }
    return space;
  }

  private ObjectNode question(FaultSpace space) {
    ObjectNode question =
        JsonNodeFactory.instance
            .objectNode()
            .put("controller", controllerName)
            .put("measure", measure)
            .put("max_faults", maxFaults)
            .put("search_seeds", searchSeeds);
    space.kinds().stream().map(Settings::nameOf).forEach(question.putArray("kinds")::add);
    return question;
  }

  /** A larger search may replace a smaller one's answer, but no other search may unasked. */
  private void checkFolder(ExperimentSpec spec, ObjectNode facts) {
    Optional<JsonNode> earlier = SummaryFile.read(spec.out()).filter(old -> old.has(QUESTION));
    if (earlier.isEmpty() || spec.overwrite()) {
      return;
    }
    if (!earlier.get().get(QUESTION).equals(facts.get(QUESTION))) {
      throw new BadInputException(
          "--out " + spec.out(),
          "holds a search with other flags. Choose another folder, or add --overwrite.");
    }
    boolean wasLarger =
        earlier.get().path(EVALUATIONS).asInt() > evaluations
            || earlier.get().path("runs").size() > 2 * seeds;
    if (wasLarger && !spec.resume()) {
      throw new BadInputException(
          "--out " + spec.out(),
          "holds a search with more evaluations or seeds. Choose another folder, or add --resume to replace its answer.");
    }
  }

  private Map<List<PlannedFault>, Double> search(
      ExperimentSpec spec, FaultSpace space, FaultTrials trials) {
    long firstSeed = spec.seedOrDefault() + SEEDS_APART;
    double healthy =
        StatUtils.mean(
            trials.measure(measure, List.of(List.of()), firstSeed, searchSeeds, "Starting")[0]);
    if (Double.isNaN(healthy)) {
      throw new BadInputException(
          "--measure " + measure,
          "is not measured on %s. Choose sumo or micro as --plant."
              .formatted(Settings.nameOf(spec.plantOrDefault())));
    }
    AtomicInteger done = new AtomicInteger();
    Function<List<List<PlannedFault>>, double[]> costs =
        plans -> {
          String stage =
              "Plans %d-%d of %d"
                  .formatted(done.get() + 1, done.addAndGet(plans.size()), evaluations);
          return Arrays.stream(trials.measure(measure, plans, firstSeed, searchSeeds, stage))
              .mapToDouble(values -> StatUtils.mean(values) - healthy)
              .toArray();
        };
    return new FaultEvolution(space, maxFaults, evaluations, costs)
        .run(spec.seedOrDefault(), FaultEvolution.FIRST_PLANS);
  }

  private static StudyPlan.Slot slot(ExperimentSpec spec, Scenario road, FaultPlan faults) {
    return new StudyPlan.Slot(RunSpec.demandOf(road), road, road, faults, spec.out());
  }

  private static void write(Path out, Map<List<PlannedFault>, Double> tried, WorstPlan worst) {
    try (CsvWriter table = CsvWriter.create(out.resolve(PLANS), "evaluation", "cost", "plan")) {
      int number = 0;
      for (Map.Entry<List<PlannedFault>, Double> plan : tried.entrySet()) {
        table.row(
            ++number,
            plan.getValue(),
            plan.getKey().stream().map(PlannedFault::describe).collect(Collectors.joining("; ")));
      }
    }
    Path file = out.resolve(PLAN);
    byte[] text = PlannedFault.textOf(worst.faults()).getBytes(StandardCharsets.UTF_8);
    if (!Files.exists(file) || !Arrays.equals(text, InputFiles.read(file, 1 << 20))) {
      // The runs of an earlier plan no longer count as finished.
      for (String run : LockedFolder.namesIn(out.resolve(WORST))) {
        SafeFiles.delete(out.resolve(WORST).resolve(run).resolve(SummaryFile.NAME));
      }
      SafeFiles.replace(file, text);
    }
  }

  private static void addFindings(ObjectNode facts, WorstPlan worst) {
    ArrayNode faults = facts.putArray("faults");
    for (int i = 0; i < worst.faults().size(); i++) {
      Estimate adds = worst.added().get(i);
      faults
          .addObject()
          .put("fault", worst.faults().get(i).describe())
          .put("adds", adds.mean())
          .put("adds_low", adds.low())
          .put("adds_high", adds.high());
    }
  }
}
