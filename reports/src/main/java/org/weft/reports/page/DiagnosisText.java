package org.weft.reports.page;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.weft.model.control.Diagnosis;
import org.weft.model.control.Diagnosis.Bottleneck;
import org.weft.model.control.Diagnosis.Breakdown;
import org.weft.model.control.Diagnosis.Origin;
import org.weft.model.control.Diagnosis.Reach;
import org.weft.model.input.TimeOfDay;

/** A diagnosis in sentences, for the report and the console. Each is empty if it has no figures. */
public final class DiagnosisText {
  /** A headline names a bottleneck that has this share of the delay on the road, or the worst. */
  private static final double MAJOR_SHARE = 0.2;

  private static final int MOST_NAMED = 3;

  private final Diagnosis diagnosis;

  /** Takes that of one run, or the mean of several. */
  public DiagnosisText(Diagnosis diagnosis) {
    this.diagnosis = diagnosis;
  }

  /** Where the delay is, and how the worst bottleneck broke down. */
  public String where() {
    List<Bottleneck> all = diagnosis.bottlenecks();
    if (all.isEmpty()) {
      return diagnosis.origins().isEmpty() ? "" : "No bottleneck broke down.";
    }
    String others =
        all.stream()
            .limit(MOST_NAMED)
            .skip(1)
            .map(other -> shareOf(other) + " at " + nameOf(other))
            .collect(Collectors.joining(", and "));
    return "Of the delay on the road, %s is at %s, which %s.%s"
        .formatted(
            shareOf(all.get(0)),
            nameOf(all.get(0)),
            story(all.get(0).breakdown()),
            others.isEmpty() ? "" : " There is " + others + ".");
  }

  /** The bottlenecks that matter and that no device reaches, with where one would have to stand. */
  public String unreached() {
    return unreached(bottleneck -> true);
  }

  /** What a vehicle of the mainline loses, and one of the ramps. */
  public String whoPays() {
    Origin mainline = diagnosis.mainline();
    Origin ramps = diagnosis.ramps();
    if (!(mainline.vehicles() > 0 && ramps.vehicles() > 0)) {
      return "";
    }
    List<Origin> used =
        diagnosis.origins().stream().filter(each -> each.isRamp() && each.vehicles() > 0).toList();
    Origin worst = Collections.max(used, Comparator.comparingDouble(Origin::delayEachS));
    return "A vehicle from the mainline loses %s, and one from a ramp %s%s.%s"
        .formatted(
            seconds(mainline.delayEachS()),
            seconds(ramps.delayEachS()),
            used.size() == 1
                ? ""
                : " (%s from %s)".formatted(seconds(worst.delayEachS()), worst.entry()),
            overflow(used));
  }

  /** How long trips take, and what they burn. */
  public String trips() {
    String times =
        Double.isNaN(diagnosis.meanTravelS())
            ? ""
            : "A trip takes %s on average, and 95%% take at most %s."
                .formatted(seconds(diagnosis.meanTravelS()), seconds(diagnosis.p95TravelS()));
    String fuel =
        Double.isNaN(diagnosis.fuelKg())
            ? ""
            : " Vehicles burn %s kg of fuel, and emit %s kg of CO2."
                .formatted(
                    NumberFormats.brief(diagnosis.fuelKg()),
                    NumberFormats.brief(diagnosis.co2Kg()));
    return (times + fuel).strip();
  }

  /** Like {@link #unreached()}, for some of the bottlenecks. */
  String unreached(Predicate<Bottleneck> wanted) {
    return beyondReach().stream()
        .filter(wanted)
        .map(
            bottleneck ->
                "No sign or meter can reach %s, which has %s of the delay on the road. That would take %s."
                    .formatted(nameOf(bottleneck), shareOf(bottleneck), remedy(bottleneck.reach())))
        .collect(Collectors.joining(" "));
  }

  /** The bottlenecks that broke down, matter, and have no device. */
  List<Bottleneck> beyondReach() {
    List<Bottleneck> broken =
        diagnosis.bottlenecks().stream().filter(each -> each.breakdown().share() > 0).toList();
    return broken.stream()
        .filter(each -> !each.reach().hasDevice())
        .filter(
            each ->
                each.equals(diagnosis.bottlenecks().get(0))
                    || diagnosis.shareOf(each.delayVehH()) >= MAJOR_SHARE)
        .toList();
  }

  /** Such as "the weave ws1". */
  static String nameOf(Bottleneck bottleneck) {
    return switch (bottleneck.cause()) {
          case INCIDENT -> "the incident in ";
          case WEAVE -> "the weave ";
          case MERGE -> "the merge ";
          case LANE_DROP -> "the lane drop into ";
          case LOWER_LIMIT -> "the lower limit in ";
          case EXIT -> "the exit from ";
          case UNKNOWN -> "the segment ";
        }
        + bottleneck.segment();
  }

  /** Where a device would have to stand. */
  static String remedy(Reach reach) {
    String meter = reach.rampForMeter().isEmpty() ? "" : "a meter on " + reach.rampForMeter();
    String gantry =
        reach.segmentForGantry().isEmpty()
            ? "a gantry before the road's start"
            : "a gantry over " + reach.segmentForGantry();
    return meter.isEmpty() ? gantry : meter + " or " + gantry;
  }

  /** The time of day, to the minute. */
  static String clock(double timeS) {
    return TimeOfDay.format(60 * (int) (timeS / 60));
  }

  static String wholePercent(double share) {
    return NumberFormats.fixed(100 * share, 0) + "%";
  }

  private String shareOf(Bottleneck bottleneck) {
    return wholePercent(diagnosis.shareOf(bottleneck.delayVehH()));
  }

  private static String overflow(List<Origin> ramps) {
    Origin worst = Collections.max(ramps, Comparator.comparingDouble(Origin::overflowVeh));
    return worst.overflowVeh() > 0
        ? " The queue on %s overflows by up to %s."
            .formatted(
                worst.entry(), NumberFormats.count(Math.ceil(worst.overflowVeh()), "vehicle"))
        : "";
  }

  private static String story(Breakdown breakdown) {
    if (!(breakdown.share() > 0)) {
      return "did not break down";
    }
    String after = NumberFormats.fixed(breakdown.flowAfterVehH(), 0) + " veh/h";
    return "broke down at %s%s. It carried %s"
        .formatted(
            clock(breakdown.timeS()),
            breakdown.share() < 1 ? " in " + wholePercent(breakdown.share()) + " of the runs" : "",
            Double.isNaN(breakdown.flowBeforeVehH())
                ? after + " after that"
                : "%s veh/h before that, and %s after"
                    .formatted(NumberFormats.fixed(breakdown.flowBeforeVehH(), 0), after));
  }

  private static String seconds(double timeS) {
    return NumberFormats.fixed(timeS, 0) + " s";
  }
}
