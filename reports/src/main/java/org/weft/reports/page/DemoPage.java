package org.weft.reports.page;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;
import org.weft.environment.results.DiagnosisFigures;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;
import org.weft.reports.page.PageTable.Cell;

/** The report of {@code weft demo}: one pair of runs in SUMO, and a comparison on another plant. */
public final class DemoPage {
  /** What the folder's summary calls it. */
  public static final String KIND = "demo";

  /** The folder of the run whose agents and coordinator are actors, and meet the crashes. */
  public static final String CONTROLLED = "sumo-controlled";

  /** The folder of the same traffic without control. */
  public static final String UNCONTROLLED = "sumo-uncontrolled";

  /** The folder of the comparison. */
  public static final String COMPARISON = "comparison";

  // The names in configs/demo/variants.conf.
  private static final String NONE = Headline.UNCONTROLLED;
  private static final String RULE = "feedback";
  private static final String INTACT = "mpc-stmappo";
  private static final String CRASHING = "with-crashes";

  private static final List<Measure> SHOWN =
      List.of(
          Measure.TIME_SPENT,
          Measure.DELAY,
          Measure.CONFLICTS,
          Measure.HARD_BRAKES,
          Measure.LONGEST_QUEUE,
          Measure.OVERFLOW);

  private record Run(String name, String folder, SummaryReader summary, RunHistory history) {
    static Run in(Path demo, String name, String folder) {
      Path own = demo.resolve(folder);
      return new Run(
          name, folder, SummaryReader.read(own), new RunHistory(own, SavedScenario.in(own)));
    }

    double timeSpent() {
      return summary.number(Measure.TIME_SPENT.key());
    }
  }

  private final Path folder;
  private final Run uncontrolled;
  private final Run controlled;
  private final SummaryReader comparison;
  private final Map<String, ResultTable> byVariant;

  private DemoPage(Path folder) {
    this.folder = folder;
    uncontrolled = Run.in(folder, NONE, UNCONTROLLED);
    controlled = Run.in(folder, CRASHING, CONTROLLED);
    comparison = SummaryReader.read(folder.resolve(COMPARISON));
    byVariant = new RunList(folder.resolve(COMPARISON), comparison).rows().groupBy("controller");
  }

  static Page of(Path folder, SummaryReader summary) {
    DemoPage demo = new DemoPage(folder);
    Scenario scenario = demo.controlled.history.scenario();
    Page page =
        new Page("Weft's demo", summary.text("scenario"), SavedScenario.window(scenario))
            .colourBy(List.of(NONE, RULE, INTACT, CRASHING))
            .explain(CRASHING, INTACT + ", while one agent and then the coordinator crash.");
    demo.addPair(page);
    demo.addComparison(page);
    demo.addHistories(page);
    return page;
  }

  private void addPair(Page page) {
    page.heading("One pair in SUMO").lead(pairSentences() + breakdowns());
    List<Run> runs = List.of(uncontrolled, controlled);
    page.table(
            new PageTable<>(runs)
                .cell("Run's report", run -> Cell.link(run.name, run.folder + "/" + Report.FILE))
                .numbers(SHOWN, (run, key) -> run.summary.numberOrNan(key)))
        .text(
            "Both runs have the vehicles of seed %s. Time spent includes waiting to enter. %s"
                .formatted(
                    controlled.summary.text("seed"),
                    PlantDescription.sensors(
                        INTACT, SavedScenario.sensors(folder.resolve(CONTROLLED)))))
        .figures(
            runs.stream()
                .map(run -> SpeedMaps.of(run.history, run.name + " · ").get("All lanes"))
                .toList())
        .text(SpeedMaps.GUIDE);
    runs.forEach(run -> addWarnings(page, run.name + " in SUMO: ", run.summary));
  }

  private String pairSentences() {
    Corridor corridor = controlled.history.corridor();
    double lengthKm = corridor.segments().stream().mapToDouble(Segment::lengthM).sum() / 1000;
    List<String> crashes =
        controlled.history.events().only(Timeline.Kind.FAULT).list().stream()
            .map(DemoPage::outage)
            .toList();
    double change = controlled.timeSpent() / uncontrolled.timeSpent() - 1;
    return ("%s and their coordinator controlled a corridor of %s km in SUMO as actors, %s. Vehicles"
            + " spent %s veh·h, against %s without control (%s). That is one pair of runs, which"
            + " cannot tell control from chance.")
        .formatted(
            NumberFormats.count(corridor.actuators().size(), "agent"),
            NumberFormats.fixed(lengthKm, 1),
            crashes.isEmpty()
                ? "and no crash fell into that time"
                : "and went on while crashes took down " + Headline.listed(crashes),
            NumberFormats.brief(controlled.timeSpent()),
            NumberFormats.brief(uncontrolled.timeSpent()),
            Change.signedPercent(100 * change));
  }

  /** A sentence, after a space, on whether there was a jam for control to prevent. */
  private String breakdowns() {
    List<String> broken =
        DiagnosisFigures.in(uncontrolled.summary.json()).bottlenecks().stream()
            .filter(bottleneck -> bottleneck.breakdown().share() > 0)
            .map(
                each ->
                    "at %s for %s min"
                        .formatted(
                            each.segment(),
                            NumberFormats.fixed(each.breakdown().durationS() / 60, 0)))
            .toList();
    return broken.isEmpty()
        ? " Without control no bottleneck broke down, so there was little time to gain."
        : " Without control, traffic broke down " + Headline.listed(broken) + ".";
  }

  private static String outage(RunEvent crash) {
    return (crash.silencesCoordinator() ? "the " : "the agent of ")
        + crash.where()
        + " "
        + crash.when();
  }

  private void addComparison(Page page) {
    String seeds = NumberFormats.count(runsOf(NONE).size(), "seed");
    page.heading("Paired seeds on the fast plant")
        .lead(
            "Over %s of the same corridor on the fast plant micro, which only resembles SUMO, %s %s."
                    .formatted(seeds, INTACT, verdict(INTACT, NONE, Headline.nameOf(NONE)))
                + " It %s.".formatted(verdict(INTACT, RULE, "the simple rule " + RULE))
                + " With the crashes, it %s.".formatted(verdict(CRASHING, INTACT, "without them"))
                + RunPairs.overflow(byVariant))
        .table(
            new PageTable<>(byVariant.keySet())
                .text("Variant", name -> name)
                .cells(SHOWN, this::cell))
        .text(
            "Under each mean stands its change from no control on the same seeds, ± the 95%"
                + " interval. ✓ (better) and ✗ (worse) mark intervals that leave out zero. They hold"
                + " for this road and this plant alone.")
        .link(
            new Page.Link(
                "The comparison's report, with every run", COMPARISON + "/" + Report.FILE));
    addWarnings(page, "On micro: ", comparison);
  }

  /** Such as "takes less time than no control: −3.1% (95% interval −5.0% to −1.2%)". */
  private String verdict(String variant, String reference, String referenceInWords) {
    Change change = change(Measure.TIME_SPENT, variant, reference);
    String relation =
        switch (change.verdict()) {
          case BETTER -> "takes less time than";
          case WORSE -> "takes more time than";
          case PLAIN -> "takes neither clearly more nor less time than";
        };
    return "%s %s: %s (%s)"
        .formatted(
            relation,
            referenceInWords,
            change.signed(change.mean()),
            Double.isNaN(change.low()) ? "no interval" : "95% interval " + change.interval());
  }

  private Cell cell(String variant, Measure measure) {
    String mean = NumberFormats.brief(StatUtils.mean(runsOf(variant).numbers(measure.key())));
    Change change = change(measure, variant, NONE);
    return change.mean() == 0 ? Cell.of(mean) : Cell.of(mean, change.text(), change.verdict());
  }

  private Change change(Measure measure, String variant, String reference) {
    return new RunPairs(measure, runsOf(variant), runsOf(reference), false).change();
  }

  private ResultTable runsOf(String variant) {
    ResultTable runs = byVariant.get(variant);
    if (runs == null) {
      throw comparison.error("variants", "lacks " + variant + ".");
    }
    return runs;
  }

  private void addHistories(Page page) {
    RunHistory run = controlled.history;
    run.events().addTo(page, "This is the controlled run in SUMO. ");
    page.heading("Corridor")
        .text(
            "Move the slider to replay the controlled run in SUMO, and point at a sign or meter for"
                + " who decided its command, and why.")
        .figures(
            new CorridorFigure("The corridor", run.scenario(), run.frames(), firstFaultStep(run)))
        .link(
            new Page.Link(
                "That run's report, with every command and each agent's messages",
                CONTROLLED + "/" + Report.FILE));
  }

  private static int firstFaultStep(RunHistory run) {
    Timing timing = run.scenario().timing();
    return run.events().only(Timeline.Kind.FAULT).list().stream()
        .mapToInt(fault -> (fault.fromS() - timing.startS()) / timing.stepS())
        .min()
        .orElse(0);
  }

  private static void addWarnings(Page page, String label, SummaryReader part) {
    part.texts(RunWarnings.KEY).forEach(warning -> page.warning(label + warning));
  }
}
