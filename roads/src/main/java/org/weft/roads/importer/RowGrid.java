package org.weft.roads.importer;

import org.weft.environment.sumo.routes.ConfiguredTimes;

/**
 * The rows of a demand table, which start at the configuration's begin. The last ends with it.
 *
 * @param beginS when row 0 starts
 * @param endS when the configuration ends; infinite if it does not say so
 * @param rowS how long a whole row lasts
 */
record RowGrid(int beginS, double endS, int rowS) {
  /** The default of control.sample, of which a run holds a whole number. */
  static final int SAMPLE_S = 30;

  private static final int USUAL_ROW_S = 300;

  /** A demand table ends within 31 days, and needs room for a second row. */
  static final double LATEST_S = 31 * 86_400 - 2 * USUAL_ROW_S;

  /** A simulation that is no longer than one row gets two shorter ones. */
  static RowGrid of(ConfiguredTimes times) {
    int beginS = (int) Math.min(times.beginS(), LATEST_S);
    double endS = Math.ceil(times.endS().orElse(Double.POSITIVE_INFINITY));
    double spanS = endS - beginS;
    return new RowGrid(
        beginS, endS, spanS > USUAL_ROW_S ? USUAL_ROW_S : (int) Math.max(1, Math.ceil(spanS / 2)));
  }

  boolean isOpenEnded() {
    return Double.isInfinite(endS);
  }

  int rowAt(double timeS) {
    return (int) ((timeS - beginS) / rowS);
  }

  int startS(int row) {
    return beginS + row * rowS;
  }

  int endS(int row) {
    return (int) Math.min(endS, startS(row + 1));
  }

  int lengthS(int row) {
    return endS(row) - startS(row);
  }
}
