package org.weft.reports.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.weft.environment.results.DiagnosisFigures;
import org.weft.environment.results.SummaryFile;
import org.weft.model.control.Diagnosis;
import org.weft.model.control.Diagnosis.Bottleneck;

/**
 * Where the delay is and who bears it, for one run or for the runs of a study at one demand. Runs
 * of earlier releases have no diagnosis, and get no section.
 */
final class DiagnosisSection {
  private static final String WHERE = "Where the delay is";
  private static final String WHO = "Who pays";
  private static final String LABEL = "controller";

  private static final String WHERE_GUIDE =
      "A bottleneck's delay is that in its queues, on its ramp and under its signs. Shares leave out"
          + " waiting to enter. A breakdown is a queue that stands for most of five minutes, and the"
          + " flow before it is that of the five minutes before.";

  private static final String WHO_GUIDE =
      "An origin's delay covers its vehicles' whole trips, with their wait to enter.";

  private static final int MOST_ROADS_NAMED = 5;

  private final Path folder;
  private final SummaryReader summary;
  private final boolean isWholeStudy;
  private final String demand;
  private final String ending;
  private final String reference;

  /** By road and then by controller, the mean of the runs. */
  private final Map<String, Map<String, Diagnosis>> byRoad = new LinkedHashMap<>();

  /** Reads the runs at one demand. A controller is left out on a road where any run is gone. */
  DiagnosisSection(Path folder, SummaryReader summary, RunList runs, String demand) {
    this.folder = folder;
    this.summary = summary;
    this.demand = demand;
    isWholeStudy = runs.pageFolder().equals(folder);
    reference = summary.has("against") ? summary.text("against") : Headline.UNCONTROLLED;
    ResultTable rows = runs.rows().where("demand", demand);
    ending = rows.size() < runs.rows().size() ? " at demand " + demand : "";
    (runs.roads().isEmpty() ? Map.of("", rows) : rows.groupBy("road"))
        .forEach(
            (road, own) ->
                own.groupBy(LABEL).forEach((name, seeds) -> add(road, name, read(runs, seeds))));
  }

  /** The sentences that a run's headline ends with. */
  static String headlineOf(SummaryReader run) {
    return spaced(new DiagnosisText(DiagnosisFigures.in(run.json())).unreached());
  }

  /** Adds the sections of one run. */
  static void addRun(Page page, SummaryReader run) {
    Diagnosis diagnosis = DiagnosisFigures.in(run.json());
    if (!diagnosis.origins().isEmpty()) {
      new Sections(page, "", "", diagnosis)
          .add(new DiagnosisTables("", Map.of("Delay", diagnosis)));
    }
  }

  /** The sentences that the headline ends with: what no controller's devices can reach. */
  String headline() {
    if (byRoad.size() == 1) {
      Map<String, Diagnosis> road = byRoad.values().iterator().next();
      return spaced(new DiagnosisText(leading(road)).unreached(each -> noneReaches(road, each)));
    }
    List<String> roads = new ArrayList<>();
    byRoad.forEach(
        (name, road) ->
            new DiagnosisText(leading(road))
                .beyondReach().stream()
                    .filter(each -> noneReaches(road, each))
                    .findFirst()
                    .ifPresent(each -> roads.add(placeOf(each, name))));
    return roads.isEmpty()
        ? ""
        : " On %s of %s roads, no sign or meter can reach a main bottleneck: %s%s."
            .formatted(
                roads.size(),
                byRoad.size(),
                roads.stream().limit(MOST_ROADS_NAMED).collect(Collectors.joining("; ")),
                roads.size() > MOST_ROADS_NAMED ? "; and others" : "");
  }

  /** Adds the sections. */
  void addTo(Page page) {
    if (byRoad.size() == 1) {
      Map<String, Diagnosis> road = byRoad.values().iterator().next();
      String opening =
          "These are means over the seeds with " + Headline.nameOf(leadingName(road)) + ". ";
      new Sections(page, ending, opening, leading(road))
          .add(new DiagnosisTables(VariantSection.noun(summary), road));
    } else if (!byRoad.isEmpty()) {
      addSet(page);
    }
    if (isWholeStudy && !byRoad.isEmpty()) {
      TripChanges.addTo(page, folder, summary, demand);
    }
  }

  private record Sections(Page page, String ending, String opening, Diagnosis leading) {
    void add(DiagnosisTables tables) {
      DiagnosisText text = new DiagnosisText(leading);
      page.heading(WHERE + ending).text(opening + text.where()).table(tables.parts());
      if (tables.hasBottlenecks()) {
        page.table(tables.bottlenecks(Integer.MAX_VALUE)).text(WHERE_GUIDE);
      }
      page.heading(WHO + ending);
      String who = (text.whoPays() + " " + text.trips()).strip();
      if (!who.isEmpty()) {
        page.text(opening + who);
      }
      page.table(tables.origins())
          .text(WHO_GUIDE + (opening.isEmpty() ? "" : " A wait or an overflow is the worst run's."))
          .figures(tables.delayByOrigin());
    }
  }

  private void addSet(Page page) {
    Map<String, Diagnosis> roads = new LinkedHashMap<>();
    Map<String, List<Diagnosis>> byController = new LinkedHashMap<>();
    byRoad.forEach(
        (name, road) -> {
          roads.put(name, leading(road));
          road.forEach(
              (controller, mean) ->
                  byController.computeIfAbsent(controller, first -> new ArrayList<>()).add(mean));
        });
    page.heading(WHERE + ending)
        .text(
            "The worst bottleneck of each road with %s, as a mean over the seeds. A road's own report has the others."
                .formatted(Headline.nameOf(leadingName(byRoad.values().iterator().next()))))
        .table(new DiagnosisTables("Road", roads).bottlenecks(1))
        .text(WHERE_GUIDE)
        .heading(WHO + ending)
        .table(DiagnosisTables.mainlineAndRamps(VariantSection.noun(summary), byController))
        .text(
            WHO_GUIDE
                + " Each figure covers all roads, and a wait or an overflow is the worst run's.");
  }

  private void add(String road, String controller, List<Diagnosis> seeds) {
    if (seeds.stream().noneMatch(each -> each.origins().isEmpty())) {
      byRoad
          .computeIfAbsent(road, first -> new LinkedHashMap<>())
          .put(controller, Diagnosis.mean(seeds));
    }
  }

  private static List<Diagnosis> read(RunList runs, ResultTable seeds) {
    return seeds.list().stream()
        .map(runs::folderOf)
        .map(run -> SummaryFile.read(run).map(DiagnosisFigures::in).orElse(Diagnosis.NONE))
        .toList();
  }

  private String leadingName(Map<String, Diagnosis> road) {
    return road.containsKey(reference) ? reference : road.keySet().iterator().next();
  }

  private Diagnosis leading(Map<String, Diagnosis> road) {
    return Objects.requireNonNull(road.get(leadingName(road)));
  }

  /** Variants of one road may have their devices in different places. */
  private static boolean noneReaches(Map<String, Diagnosis> road, Bottleneck bottleneck) {
    return road.values().stream()
        .flatMap(diagnosis -> diagnosis.bottlenecks().stream())
        .noneMatch(same -> same.segment().equals(bottleneck.segment()) && same.reach().hasDevice());
  }

  private static String placeOf(Bottleneck bottleneck, String road) {
    return "%s of %s, which would take %s"
        .formatted(
            DiagnosisText.nameOf(bottleneck), road, DiagnosisText.remedy(bottleneck.reach()));
  }

  private static String spaced(String sentences) {
    return sentences.isEmpty() ? "" : " " + sentences;
  }
}
