package org.weft.api;

import org.weft.model.statistics.Estimate;
import org.weft.model.statistics.PairedRuns;

/**
 * A change from the reference on the same seeds, in percent. On one road it is the mean difference
 * over the reference's mean. On a set it is the geometric mean ratio, with the road as the unit.
 *
 * @param mean negative for a decrease; NaN without a reference
 * @param low the 95% interval's lower end; NaN with one seed, or on a set with one road
 * @param high its upper end
 */
public record PercentChange(double mean, double low, double high) {
  /** Whether the interval excludes zero. */
  public boolean isSignificant() {
    return low > 0 || high < 0;
  }

  static PercentChange of(PairedRuns runs, boolean isSet) {
    Estimate change = runs.changePercent(isSet);
    return new PercentChange(change.mean(), change.low(), change.high());
  }
}
