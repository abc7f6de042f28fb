package org.weft.reports.page;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.weft.reports.page.ResultTable.Row;

/** Queues by entry, and conflicts and hard brakes by place. Older folders have neither. */
final class PlaceSection {
  private static final String HEADING = "By place";
  private static final List<Measure> OF_AN_ENTRY =
      List.of(
          new Measure("storage_veh", "storage", "veh", true, false),
          Measure.LONGEST_QUEUE,
          Measure.OVERFLOW,
          Measure.LONGEST_WAIT,
          Measure.WAITING_TO_ENTER);
  private static final List<Measure> OF_A_PLACE = List.of(Measure.CONFLICTS, Measure.HARD_BRAKES);

  private PlaceSection() {}

  static void addRun(Page page, SummaryReader summary) {
    if (!summary.has("entries")) {
      return;
    }

    page.heading(HEADING).table(table(summary.object("entries"), "Entry", OF_AN_ENTRY));
    List<SummaryReader> places = summary.objects("places");
    if (!places.isEmpty()) {
      page.table(
          new PageTable<>(places)
              .text("Place", at -> at.text("id"))
              .text("Kind", at -> at.text("kind"))
              .numbers(OF_A_PLACE, SummaryReader::numberOrNan));
    }
  }

  /** A row for each key of an object that holds figures by place. */
  static PageTable<String> table(SummaryReader byPlace, String heading, List<Measure> measures) {
    return new PageTable<>(byPlace.keys())
        .text(heading, id -> id)
        .numbers(measures, (id, key) -> byPlace.object(id).numberOrNan(key));
  }

  /** A place in a row of a comparison that has so many demands. */
  static String nameOf(String place, Row row, int demands) {
    return demands > 1 ? place + " at demand " + row.text("demand") : place;
  }

  /** From the places.csv of a comparison. Of a set's roads, one is to be given. */
  static void addComparison(Page page, Path file, List<String> roads) {
    if (!Files.exists(file)) {
      return;
    }
    ResultTable rows =
        ResultTable.read(
                file,
                roads.isEmpty()
                    ? List.of("demand", "controller", "kind", "place")
                    : List.of("demand", "controller", "kind", "place", "road"),
                Stream.concat(OF_AN_ENTRY.stream(), OF_A_PLACE.stream()).map(Measure::key).toList())
            .where(row -> roads.isEmpty() || roads.contains(row.text("road")));
    page.heading(HEADING).text("Each figure is a mean over the seeds.");
    addMeans(page, rows.where("kind", "entry"), "Entry", OF_AN_ENTRY);
    addMeans(page, rows.with(Measure.CONFLICTS.key()), "Place", OF_A_PLACE);
  }

  private static void addMeans(Page page, ResultTable rows, String what, List<Measure> measures) {
    if (rows.isEmpty()) {
      return;
    }
    int demands = rows.groupBy("demand").size();
    page.table(
        new PageTable<>(rows.listBy("place"))
            .text(what, row -> nameOf(row.text("place"), row, demands))
            .text("Controller", row -> row.text("controller"))
            .numbers(measures, Row::number));
  }
}
