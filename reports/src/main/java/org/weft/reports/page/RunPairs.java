package org.weft.reports.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;
import org.weft.model.statistics.Estimate;
import org.weft.model.statistics.PairedRuns;
import org.weft.reports.page.PageTable.Tone;

/** Pairs rows of runs.csv, and words what comes of it. */
final class RunPairs {
  private static final int MOST_TO_SETTLE = 1000;

  private final Measure measure;
  private final boolean isSet;
  private final PairedRuns pairs;

  /** Over a set, the road is the unit. Otherwise the runs are on one road. */
  RunPairs(Measure measure, ResultTable runs, ResultTable reference, boolean isSet) {
    this.measure = measure;
    this.isSet = isSet;
    String key = measure.key();
    pairs = new PairedRuns(key, samples(runs, key, isSet), samples(reference, key, isSet));
  }

  static List<PairedRuns.Sample> samples(ResultTable runs, String key, boolean isSet) {
    return runs.list().stream()
        .map(
            run ->
                new PairedRuns.Sample(
                    isSet ? run.text("road") : "",
                    run.text("seed"),
                    // Earlier releases have neither column.
                    Math.max(1, (int) run.number("training")),
                    run.number("stage") == 2,
                    run.number(key)))
        .toList();
  }

  Estimate difference() {
    return pairs.difference();
  }

  /** In percent where the measure is told so, and the reference's is above zero. */
  Change change() {
    Estimate percent = pairs.changePercent(isSet);
    if (isSet || (measure.relative() && !Double.isNaN(percent.mean()))) {
      return Change.inPercent(measure, percent);
    }
    Estimate difference = pairs.difference();
    return new Change(measure, false, difference.mean(), difference.low(), difference.high());
  }

  /** Such as " (95% interval −3.1% to +0.4%, over 5 seeds)". Empty without an interval. */
  String interval() {
    Change change = change();
    return Double.isNaN(change.low())
        ? ""
        : " (95%% interval %s, over %s)"
            .formatted(change.interval(), size(pairs.units(isSet), pairs.trainings()));
  }

  /** A sentence, after a space, on what would settle a change that may be chance. */
  String toSettle() {
    Change change = change();
    if (Double.isNaN(change.low())) {
      return " One %s cannot tell that from chance.".formatted(unit());
    }
    if (change.verdict() != Tone.PLAIN || change.low() == change.high()) {
      return "";
    }
    return pairs
        .sizeToSettle(isSet, MOST_TO_SETTLE)
        .map(size -> size(size.units(), size.trainings()))
        .map(" About %s would settle a difference of this size."::formatted)
        .orElse(
            " Even %s would hardly settle a difference this small."
                .formatted(NumberFormats.count(MOST_TO_SETTLE, unit())));
  }

  /** A sentence, after a space, on the groups of runs in which a ramp overflows, if any does. */
  static String overflow(Map<String, ResultTable> runsByName) {
    String key = Measure.OVERFLOW.key();
    List<String> counts = new ArrayList<>();
    double worst = 0;
    for (Map.Entry<String, ResultTable> group : runsByName.entrySet()) {
      ResultTable overflowing = group.getValue().where(run -> run.number(key) > 0);
      if (!overflowing.isEmpty()) {
        int all = group.getValue().size();
        counts.add(
            "in %s of %s with %s"
                .formatted(
                    overflowing.size(),
                    counts.isEmpty() ? NumberFormats.count(all, "run") : all,
                    Headline.nameOf(group.getKey())));
        worst = Math.max(worst, StatUtils.max(overflowing.numbers(key)));
      }
    }
    return counts.isEmpty()
        ? ""
        : " A ramp overflows %s, by up to %s."
            .formatted(Headline.listed(counts), NumberFormats.count(Math.ceil(worst), "vehicle"));
  }

  private String size(int units, int trainings) {
    return NumberFormats.count(units, unit())
        + (trainings > 1 ? " and " + NumberFormats.count(trainings, "training") : "");
  }

  private String unit() {
    return isSet ? "road" : "seed";
  }
}
