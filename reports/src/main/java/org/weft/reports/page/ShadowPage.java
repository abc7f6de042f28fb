package org.weft.reports.page;

import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.weft.model.control.Limits;
import org.weft.model.input.TimeOfDay;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;
import org.weft.reports.page.Slowdowns.Slowdown;

/** The report of a shadow run. It has no figure of time spent, since traffic did not respond. */
final class ShadowPage {
  private static final String NO_CLAIM =
      "Nothing was sent to the road, so traffic did not respond, and this run cannot show what control would have changed.";

  private ShadowPage() {}

  static Page of(Path folder, SummaryReader summary) {
    int fromS = (int) summary.number("from_s");
    int toS = (int) summary.number("to_s");
    String controller = summary.text("controller");
    Page page =
        new Page(
            "Shadow run of " + controller + " on " + summary.text("scenario"),
            summary.text("feed"),
            (summary.has("date") ? summary.text("date") + ", " : "")
                + TimeOfDay.format(fromS)
                + "–"
                + TimeOfDay.format(toS),
            "seed " + summary.text("seed"));
    if (toS <= fromS) {
      return page.lead("No sample has been recorded yet.");
    }
    Scenario stored = SavedScenario.in(folder);
    Scenario scenario =
        stored.with(stored.name(), ConfigFactory.parseMap(Map.of("run.to", TimeOfDay.format(toS))));
    ShadowHistory run = new ShadowHistory(folder, scenario, (int) summary.number("delay_s"));
    Slowdowns slowdowns = new Slowdowns(run);
    page.lead(commandsSentence(controller, run))
        .lead(slowdownSentence(slowdowns, run.corridor()) + NO_CLAIM);
    ShadowFigures figures = new ShadowFigures(run);
    page.heading("Speeds, signs and rates")
        .text(
            "Traffic runs upward, and grey marks where or when no speed was measured. A bar shows when a gantry's signs or a meter would have been on."
                + (toS > 86_400 ? " Hours count on past 24." : "")
                + (run.hasDerivedSpeeds()
                    ? " A single loop's speed is worked out from its count and occupancy."
                    : ""))
        .figures(figures.map());
    if (!run.corridor().actuators().isEmpty()) {
      page.text(
              "The measured speeds never follow a sign or a meter, so a command may go further and stay longer than on a road that obeys it.")
          .tabs(figures.charts());
    }
    addSlowdowns(page, slowdowns);
    addHealth(page, folder, run);
    addFeed(page, summary);
    return page;
  }

  private static String commandsSentence(String controller, ShadowHistory run) {
    Timing timing = run.scenario().timing();
    return "From %s to %s, %s would have lowered a sign for %s min, and a meter's rate for %s min."
        .formatted(
            TimeOfDay.format(timing.startS()),
            TimeOfDay.format(timing.endS()),
            controller,
            minutesOn(run, Actuator.Sign.class),
            minutesOn(run, Actuator.Meter.class));
  }

  private static String minutesOn(ShadowHistory run, Class<? extends Actuator> kind) {
    List<Actuator> all = run.corridor().actuators();
    Timing timing = run.scenario().timing();
    List<Integer> ofKind =
        IntStream.range(0, all.size()).filter(a -> kind.isInstance(all.get(a))).boxed().toList();
    int seconds =
        Slowdowns.restricting(run, Limits.of(run.scenario()), ofKind).stream()
            .mapToInt(span -> timing.timeOf(span.to()) - timing.timeOf(span.from()))
            .sum();
    return NumberFormats.fixed(seconds / 60.0, 0);
  }

  private static String slowdownSentence(Slowdowns slowdowns, Corridor corridor) {
    List<Slowdown> all = slowdowns.all();
    String idle =
        slowdowns.idleSpells() == 0
            ? ""
            : "A gantry would have come on "
                + NumberFormats.count(slowdowns.idleSpells(), "time")
                + " without one. ";
    if (all.isEmpty()) {
      return corridor.segments().stream().anyMatch(Segment::gantry)
          ? "No slowdown was measured at a gantry. " + idle
          : "";
    }
    double[] leadsS =
        all.stream().mapToDouble(Slowdown::leadS).filter(leadS -> leadS > 0).toArray();
    long missed = all.stream().filter(one -> Double.isNaN(one.leadS())).count();
    return "Of %s, a sign would have come on before %d%s, during %d, and not at all in %d. %s"
        .formatted(
            NumberFormats.count(all.size(), "slowdown"),
            leadsS.length,
            leadsS.length == 0
                ? ""
                : " (a median of "
                    + NumberFormats.brief(StatUtils.percentile(leadsS, 50) / 60)
                    + " min before)",
            all.size() - leadsS.length - missed,
            missed,
            idle);
  }

  private static void addSlowdowns(Page page, Slowdowns slowdowns) {
    page.heading("Slowdowns")
        .text(
            "A slowdown begins when the mean speed at a station between a gantry and its bottleneck stays under %d%% of the limit for %d minutes. It is listed for each gantry that it concerns. The gantries came on %s, %d of them without a slowdown."
                .formatted(
                    Math.round(100 * Slowdowns.SLOW_SHARE),
                    Slowdowns.SHORTEST_S / 60,
                    NumberFormats.count(slowdowns.spells(), "time"),
                    slowdowns.idleSpells()));
    if (!slowdowns.all().isEmpty()) {
      page.table(
          new PageTable<>(slowdowns.all())
              .text("Gantry", Slowdown::gantry)
              .text("First seen at", Slowdown::place)
              .text("From", one -> TimeOfDay.format(one.fromS()))
              .text("To", one -> TimeOfDay.format(one.toS()))
              .number("Lowest speed (km/h)", 0, Slowdown::lowestKmh)
              .text("A sign would have come on", ShadowPage::lead));
    }
  }

  private static String lead(Slowdown slowdown) {
    double leadS = slowdown.leadS();
    if (Double.isNaN(leadS)) {
      return "never";
    }
    String minutes = NumberFormats.brief(Math.abs(leadS) / 60) + " min ";
    if (slowdown.isFromStart()) {
      return minutes + "after the feed began in it";
    }
    return leadS == 0 ? "as it began" : minutes + (leadS > 0 ? "before" : "after it began");
  }

  private static void addHealth(Page page, Path folder, ShadowHistory run) {
    Scenario scenario = run.scenario();
    Timing timing = scenario.timing();
    ResultTable alarms =
        ResultTable.read(
                folder.resolve("alarms.csv"),
                List.of("kind", "place", "cause"),
                List.of("from_s", "to_s"))
            .where(row -> row.number("from_s") < timing.endS());
    Map<String, ResultTable> byLoop = alarms.where("kind", "loop").groupBy("place");
    IntFunction<List<ResultTable.Row>> failures =
        i -> byLoop.getOrDefault(run.loops().get(i).id(), alarms.slice(0, 0)).list();
    page.heading("Loops' health")
        .text(
            "A loop has failed while its health checks say so, and its neighbours then stand in for it.")
        .table(
            new PageTable<>(IntStream.range(0, run.loops().size()).boxed().toList())
                .text("Loop", i -> run.loops().get(i).id())
                .number("Vehicles", 0, i -> run.tally(i).vehicles)
                .text(
                    "Samples received",
                    i ->
                        NumberFormats.percent(
                            (double) run.tally(i).received / run.tally(i).samples))
                .text(
                    "With a speed",
                    i ->
                        NumberFormats.percent(
                            run.tally(i).withSpeed == 0
                                ? Double.NaN
                                : (double) run.tally(i).withSpeed / run.tally(i).withVehicles))
                .number("Failures", 0, i -> failures.apply(i).size())
                .number(
                    "Failed for (min)",
                    0,
                    i ->
                        failures.apply(i).stream()
                                .mapToDouble(
                                    row ->
                                        Math.min(timing.endS(), row.number("to_s"))
                                            - row.number("from_s"))
                                .sum()
                            / 60)
                .text(
                    "Because it",
                    i ->
                        failures.apply(i).stream()
                            .map(row -> row.text("cause"))
                            .distinct()
                            .collect(Collectors.joining(", "))));
    List<String> absent = scenario.settings().texts("loops.absent");
    if (!absent.isEmpty()) {
      page.text(
          "These loops are absent from the feed, and raise no alarm: "
              + String.join(", ", absent)
              + ".");
    }
    if (!alarms.isEmpty()) {
      page.figures(RunEvents.in(folder, scenario).timeline());
    }
  }

  private static void addFeed(Page page, SummaryReader summary) {
    page.heading("The feed")
        .text(
            "It has a reading every "
                + summary.text("period_s")
                + " s. "
                + String.join(" ", summary.texts("notes")));
    if (!summary.objects("dropped").isEmpty()) {
      page.table(
          new PageTable<>(summary.objects("dropped"))
              .text("Not used", some -> some.text("reason"))
              .number("Count", 0, some -> some.number("count"))
              .text("The first", some -> some.text("first")));
    }
  }
}
