package org.weft.reports.page;

import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;
import org.weft.model.statistics.Estimate;
import org.weft.reports.page.PageTable.Tone;
import org.weft.reports.page.ResultTable.Row;

/**
 * How one measure differs between two sets of runs. A relative change is in percent of the first
 * set's mean; any other is in the measure's unit.
 *
 * @param mean NaN if there is nothing to set the runs against
 * @param low the 95% interval's lower end, NaN with one seed
 * @param high its upper end
 */
record Change(Measure measure, boolean relative, double mean, double low, double high) {
  /** The change from the reference, in a row of comparison.csv. */
  static Change of(Row row, Measure measure) {
    double difference = row.number(measure.key() + "_diff");
    double reference = row.number(measure.key()) - difference;
    // The file's rounding can leave a trace of what was zero.
    boolean relative = measure.relative() && reference > 1e-5;
    double factor = relative ? 100 / reference : 1;
    return new Change(
        measure,
        relative,
        factor * difference,
        factor * row.number(measure.key() + "_diff_low"),
        factor * row.number(measure.key() + "_diff_high"));
  }

  /** The change from the reference, in a row of a set's tables. */
  static Change ofRatio(Row row, Measure measure) {
    String key = measure.key() + "_ratio";
    Estimate ratio =
        new Estimate(row.number(key), row.number(key + "_low"), row.number(key + "_high"));
    return inPercent(measure, ratio.map(value -> 100 * (value - 1)));
  }

  static Change inPercent(Measure measure, Estimate percent) {
    return new Change(measure, true, percent.mean(), percent.low(), percent.high());
  }

  static String signedPercent(double percent) {
    return (percent > 0 ? "+" : "") + NumberFormats.percent(percent / 100);
  }

  /** The change between independent runs, with Welch's interval. */
  static Change unpaired(Measure measure, double[] before, double[] after) {
    double a = squaredError(before);
    double b = squaredError(after);
    double freedom = (a + b) * (a + b) / (a * a / (before.length - 1) + b * b / (after.length - 1));
    double t = a + b > 0 ? new TDistribution(freedom).inverseCumulativeProbability(0.975) : 0;
    double margin = t * Math.sqrt(a + b);
    double mean = StatUtils.mean(after) - StatUtils.mean(before);
    return new Change(measure, false, mean, mean - margin, mean + margin);
  }

  private static double squaredError(double[] values) {
    return values.length < 2 ? Double.NaN : StatUtils.variance(values) / values.length;
  }

  /** Better or worse only if the whole interval says so. */
  Tone verdict() {
    if (!(low > 0 || high < 0)) {
      return Tone.PLAIN;
    }
    return (low > 0) == measure.higherIsBetter() ? Tone.BETTER : Tone.WORSE;
  }

  /** As a table shows it, such as "−12.3% ± 4.1". */
  String text() {
    if (Double.isNaN(mean)) {
      return "";
    }
    double margin = (high - low) / 2;
    String marginText = relative ? NumberFormats.fixed(margin, 1) : NumberFormats.brief(margin);
    return signed(mean) + (margin > 0 ? " ± " + marginText : "");
  }

  /** The interval as a sentence gives it, such as "−16.4% to −8.2%". */
  String interval() {
    return signed(low) + " to " + signed(high);
  }

  /** The size without its direction, such as "12.3%". */
  String size() {
    return relative
        ? NumberFormats.percent(Math.abs(mean) / 100)
        : NumberFormats.brief(Math.abs(mean));
  }

  /** A value of this change, with its sign. */
  String signed(double value) {
    return relative ? signedPercent(value) : NumberFormats.signed(value);
  }
}
