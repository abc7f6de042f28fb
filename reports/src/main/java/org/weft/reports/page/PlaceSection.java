package org.weft.reports.page;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
    SummaryReader entries = summary.object("entries");
    PageTable queues = table(OF_AN_ENTRY, "Entry");
    entries.keys().forEach(id -> queues.row(cells(OF_AN_ENTRY, entries.object(id), id)));
    page.heading(HEADING).table(queues);
    List<SummaryReader> places = summary.objects("places");
    if (!places.isEmpty()) {
      PageTable events = table(OF_A_PLACE, "Place", "Kind");
      places.forEach(at -> events.row(cells(OF_A_PLACE, at, at.text("id"), at.text("kind"))));
      page.table(events);
    }
  }

  /** From the places.csv of a comparison on one road. */
  static void addComparison(Page page, Path file) {
    if (!Files.exists(file)) {
      return;
    }
    ResultTable rows =
        ResultTable.read(
            file,
            List.of("demand", "controller", "kind", "place"),
            Stream.concat(OF_AN_ENTRY.stream(), OF_A_PLACE.stream()).map(Measure::key).toList());
    page.heading(HEADING).text("Each figure is a mean over the seeds.");
    addMeans(page, rows.where("kind", "entry"), "Entry", OF_AN_ENTRY);
    addMeans(page, rows.with(Measure.CONFLICTS.key()), "Place", OF_A_PLACE);
  }

  private static void addMeans(Page page, ResultTable rows, String what, List<Measure> measures) {
    if (rows.isEmpty()) {
      return;
    }
    boolean oneDemand = rows.groupBy("demand").size() == 1;
    PageTable table = table(measures, what, "Controller");
    for (ResultTable atPlace : rows.groupBy("place").values()) {
      for (Row row : atPlace.list()) {
        String place = row.text("place") + (oneDemand ? "" : " at demand " + row.text("demand"));
        Stream<String> figures =
            measures.stream().map(measure -> NumberFormats.brief(row.number(measure.key())));
        table.row(
            Stream.concat(Stream.of(place, row.text("controller")), figures)
                .toArray(String[]::new));
      }
    }
    page.table(table);
  }

  private static PageTable table(List<Measure> measures, String... first) {
    List<String> header = new ArrayList<>(List.of(first));
    measures.forEach(measure -> header.add(measure.label()));
    return new PageTable(header);
  }

  private static String[] cells(List<Measure> measures, SummaryReader figures, String... first) {
    List<String> cells = new ArrayList<>(List.of(first));
    measures.forEach(measure -> cells.add(NumberFormats.brief(figures.numberOrNan(measure.key()))));
    return cells.toArray(String[]::new);
  }
}
