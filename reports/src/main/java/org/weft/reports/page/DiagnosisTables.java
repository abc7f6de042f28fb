package org.weft.reports.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weft.model.control.Diagnosis;
import org.weft.model.control.Diagnosis.Bottleneck;
import org.weft.model.control.Diagnosis.Breakdown;
import org.weft.model.control.Diagnosis.Origin;
import org.weft.model.control.Diagnosis.Reach;
import org.weft.model.input.Settings;
import org.weft.reports.page.PageTable.Cell;

/** Tables of bottlenecks and of origins, from one diagnosis or from several side by side. */
final class DiagnosisTables {
  private final String labelHeading;
  private final Map<String, Diagnosis> byLabel;

  private record Line<T>(String label, Diagnosis diagnosis, T part) {}

  /** Takes diagnoses by what tells them apart. With an empty heading, that gets no column. */
  DiagnosisTables(String labelHeading, Map<String, Diagnosis> byLabel) {
    this.labelHeading = labelHeading;
    this.byLabel = byLabel;
  }

  /** For each controller, its mainlines and its ramps over the roads of a set. */
  static PageTable<?> mainlineAndRamps(String noun, Map<String, List<Diagnosis>> byController) {
    return new PageTable<>(byController.entrySet())
        .text(noun, Map.Entry::getKey)
        .number(
            "Delay of a mainline vehicle (s)",
            0,
            at -> delayEachS(at.getValue(), Diagnosis::mainline))
        .number(
            "Delay of a ramp's vehicle (s)", 0, at -> delayEachS(at.getValue(), Diagnosis::ramps))
        .number(
            "Longest wait on a ramp (s)", 0, at -> worstRamp(at.getValue(), Origin::longestWaitS))
        .number(
            "Overflow (veh)", 0, at -> Math.ceil(worstRamp(at.getValue(), Origin::overflowVeh)));
  }

  boolean hasBottlenecks() {
    return byLabel.values().stream().anyMatch(diagnosis -> !diagnosis.bottlenecks().isEmpty());
  }

  /** At most so many bottlenecks of each diagnosis. */
  PageTable<?> bottlenecks(int most) {
    PageTable<Line<Bottleneck>> table =
        table(diagnosis -> diagnosis.bottlenecks().stream().limit(most).toList());
    return table
        .cell("Bottleneck", at -> Cell.of(at.part.segment(), causeOf(at.part)))
        .number("Delay (veh·h)", at -> at.part.delayVehH())
        .text("Share", at -> NumberFormats.percent(at.diagnosis.shareOf(at.part.delayVehH())))
        .cell("Broke down", at -> when(at.part.breakdown()))
        .number("Queue stood (min)", 0, at -> at.part.breakdown().durationS() / 60)
        .number("Flow before (veh/h)", 0, at -> at.part.breakdown().flowBeforeVehH())
        .number("Flow after (veh/h)", 0, at -> at.part.breakdown().flowAfterVehH())
        .cell("Devices in reach", at -> devices(at.part.reach()));
  }

  /** The parts of the delay, which add up to it. */
  PageTable<?> parts() {
    PageTable<Line<Diagnosis>> table = table(List::of);
    return table
        .number(
            "At bottlenecks (veh·h)",
            at -> at.part.bottlenecks().stream().mapToDouble(Bottleneck::delayVehH).sum())
        .number("Elsewhere on the road (veh·h)", at -> at.part.otherDelayVehH())
        .number("Waiting to enter (veh·h)", at -> at.part.waitingToEnterVehH());
  }

  /** The mainline, all ramps together if there are several, and then each other origin. */
  PageTable<?> origins() {
    PageTable<Line<Origin>> table = table(DiagnosisTables::originsOf);
    return table
        .text("Origin", at -> at.part.entry())
        .number("Vehicles", 0, at -> at.part.vehicles())
        .number("Delay (veh·h)", at -> at.part.delayVehH())
        .number("Delay each (s)", 0, at -> at.part.delayEachS())
        .number("Mean travel time (s)", 0, at -> at.part.meanTravelS())
        .number("Longest wait (s)", 0, at -> at.part.longestWaitS())
        .number("Overflow (veh)", 0, at -> Math.ceil(at.part.overflowVeh()));
  }

  /** The delay of a vehicle from each origin. */
  Bars delayByOrigin() {
    List<String> entries =
        byLabel.values().stream()
            .flatMap(diagnosis -> diagnosis.origins().stream())
            .map(Origin::entry)
            .distinct()
            .toList();
    List<Intervals> series = new ArrayList<>();
    byLabel.forEach(
        (label, diagnosis) ->
            series.add(
                new Intervals(
                    label,
                    entries.stream().mapToDouble(id -> delayEachS(diagnosis, id)).toArray(),
                    null,
                    null)));
    return new Bars("Delay of one vehicle, by origin", Axis.of("Delay (s)"), entries, series);
  }

  private <T> PageTable<Line<T>> table(Function<Diagnosis, List<T>> parts) {
    List<Line<T>> lines = new ArrayList<>();
    byLabel.forEach(
        (label, diagnosis) ->
            parts.apply(diagnosis).forEach(part -> lines.add(new Line<>(label, diagnosis, part))));
    PageTable<Line<T>> table = new PageTable<>(lines);
    return labelHeading.isEmpty() ? table : table.text(labelHeading, Line::label);
  }

  private static double delayEachS(Diagnosis diagnosis, String entry) {
    return diagnosis.origins().stream()
        .filter(origin -> origin.entry().equals(entry))
        .mapToDouble(Origin::delayEachS)
        .findFirst()
        .orElse(Double.NaN);
  }

  private static double delayEachS(List<Diagnosis> roads, Function<Diagnosis, Origin> origin) {
    return 3600
        * roads.stream().map(origin).mapToDouble(Origin::delayVehH).sum()
        / roads.stream().map(origin).mapToDouble(Origin::vehicles).sum();
  }

  private static double worstRamp(List<Diagnosis> roads, ToDoubleFunction<Origin> figure) {
    return roads.stream().map(Diagnosis::ramps).mapToDouble(figure).reduce(0, Math::max);
  }

  private static List<Origin> originsOf(Diagnosis diagnosis) {
    List<Origin> origins = new ArrayList<>(diagnosis.origins());
    if (origins.stream().filter(Origin::isRamp).count() > 1) {
      origins.add(1, diagnosis.ramps());
    }
    return origins;
  }

  private static String causeOf(Bottleneck bottleneck) {
    return bottleneck.cause() == Diagnosis.Cause.UNKNOWN
        ? ""
        : Settings.nameOf(bottleneck.cause()).replace('-', ' ');
  }

  private static Cell when(Breakdown breakdown) {
    if (!(breakdown.share() > 0)) {
      return Cell.MISSING;
    }
    String share = DiagnosisText.wholePercent(breakdown.share());
    return Cell.of(
        DiagnosisText.clock(breakdown.timeS()),
        breakdown.share() < 1 ? "in " + share + " of the runs" : "");
  }

  private static Cell devices(Reach reach) {
    return reach.hasDevice()
        ? Cell.of(
            Stream.concat(
                    reach.meters().stream().map(id -> "meter " + id),
                    reach.gantries().stream().map(id -> "gantry " + id))
                .collect(Collectors.joining(", ")))
        : Cell.of("none", "It would take " + DiagnosisText.remedy(reach) + ".");
  }
}
