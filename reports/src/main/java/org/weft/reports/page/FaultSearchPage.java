package org.weft.reports.page;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.stat.StatUtils;
import org.weft.model.scenario.Scenario;
import org.weft.reports.page.PageTable.Cell;
import org.weft.reports.page.PageTable.Tone;
import org.weft.reports.page.ResultTable.Row;

/** The report of a search for the worst faults: what they cost on fresh seeds, and how it went. */
final class FaultSearchPage {
  static final String KIND = "fault-search";

  private static final int PLANS_SHOWN = 10;

  private FaultSearchPage() {}

  static Page of(Path folder, SummaryReader summary) {
    Scenario scenario = SavedScenario.in(folder);
    SummaryReader question = summary.object("question");
    RunList runs = new RunList(folder, summary);
    Measure measure =
        runs.measures().stream()
            .filter(each -> each.key().equals(question.text("measure")))
            .findFirst()
            .orElseThrow(() -> question.error("measure", "is not in runs.csv."));
    ResultTable worst = runs.rows().where("controller", "worst");
    ResultTable healthy = runs.rows().where("controller", "healthy");
    Page page =
        new Page(
            "The worst faults for %s on %s"
                .formatted(question.text("controller"), summary.text("scenario")),
            PlantDescription.name(summary.text("plant")),
            SavedScenario.window(scenario),
            NumberFormats.count(summary.number("evaluations"), "plan")
                + " of up to "
                + NumberFormats.count(question.number("max_faults"), "fault"),
            NumberFormats.count(worst.size(), "seed"));
    page.explain("healthy", "The controller without faults.")
        .explain("worst", "The controller under the faults of worst.conf.")
        .lead(
            answer(summary, measure, new RunPairs(measure, worst, healthy, false))
                + RunPairs.overflow(runs.rows().groupBy("controller")));
    PlantDescription.noteModel(page, summary.text("plant"));
    page.table(
            new PageTable<>(runs.measures())
                .text("Measure", Measure::label)
                .number("Without faults", each -> StatUtils.mean(healthy.numbers(each.key())))
                .cell("With the faults", each -> cell(each, worst, healthy)))
        .text(
            "These seeds had no part in the search. Under each mean stands its change on the same"
                + " seeds, ± the 95% interval.");
    addFaults(page, summary.objects("faults"), measure);
    addSearch(page, folder, question, measure);
    ComparedHistories.addTo(page, runs);
    runs.addTo(page, "Variant", "Demand");
    return page;
  }

  private static String answer(SummaryReader summary, Measure measure, RunPairs pairs) {
    String plans = NumberFormats.count(summary.number("evaluations"), "plan");
    List<String> faults = summary.objects("faults").stream().map(f -> f.text("fault")).toList();
    if (faults.isEmpty()) {
      return "The costliest of %s do not raise %s on other seeds.".formatted(plans, measure.name());
    }
    Change change = pairs.change();
    String unit = change.relative() || measure.unit().isEmpty() ? "" : " " + measure.unit();
    if (change.verdict() == Tone.WORSE) {
      return "The worst of %s raises %s by %s%s%s: %s."
          .formatted(
              plans,
              measure.name(),
              change.size(),
              unit,
              pairs.interval(),
              Headline.listed(faults));
    }
    return "The worst of %s does not clearly raise %s: with %s, it changes by %s%s%s.%s"
        .formatted(
            plans,
            measure.name(),
            Headline.listed(faults),
            change.signed(change.mean()),
            unit,
            pairs.interval(),
            pairs.toSettle());
  }

  private static Cell cell(Measure measure, ResultTable worst, ResultTable healthy) {
    String mean = NumberFormats.brief(StatUtils.mean(worst.numbers(measure.key())));
    Change change = new RunPairs(measure, worst, healthy, false).change();
    return change.mean() == 0 ? Cell.of(mean) : Cell.of(mean, change.text(), change.verdict());
  }

  private static void addFaults(Page page, List<SummaryReader> faults, Measure measure) {
    if (faults.isEmpty()) {
      return;
    }
    Function<SummaryReader, Change> adds =
        fault ->
            new Change(
                measure,
                false,
                fault.number("adds"),
                fault.number("adds_low"),
                fault.number("adds_high"));
    page.heading("The faults")
        .table(
            new PageTable<>(faults)
                .text("Fault", fault -> fault.text("fault"))
                .text(measure.label() + " that it adds", adds.andThen(Change::text)))
        .text(
            "Each figure sets the plan against the same plan without that fault. It comes from the"
                + " seeds on which the plan was chosen, and so may be a little high. worst.conf"
                + " holds the plan, for --faults.");
  }

  private static void addSearch(Page page, Path folder, SummaryReader question, Measure measure) {
    ResultTable plans =
        ResultTable.readSome(
            folder.resolve("plans.csv"), List.of("plan"), List.of("evaluation", "cost"));
    double[] numbers = plans.numbers("evaluation");
    double[] worstSoFar = plans.numbers("cost");
    Arrays.parallelPrefix(worstSoFar, Math::max);
    String cost = measure.label() + " added";
    List<Row> costliest =
        plans.list().stream()
            .sorted(Comparator.comparingDouble(row -> -row.number("cost")))
            .limit(PLANS_SHOWN)
            .toList();
    page.heading("The search")
        .text(
            "Each plan ran on %s, with faults of these kinds: %s. A search can miss a worse plan."
                .formatted(
                    NumberFormats.count(question.number("search_seeds"), "seed"),
                    String.join(", ", question.texts("kinds"))))
        .figures(
            new Chart("Plans in the order tried", Axis.count("Plan"), Axis.of(cost))
                .add(Chart.Style.POINTS, "One plan", numbers, plans.numbers("cost"))
                .add(Chart.Style.STEPS, "The worst so far", numbers, worstSoFar))
        .table(
            new PageTable<>(costliest)
                .text("Plan", row -> row.text("plan"))
                .number(cost, row -> row.number("cost")));
  }
}
