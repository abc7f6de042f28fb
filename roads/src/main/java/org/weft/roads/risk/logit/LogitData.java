package org.weft.roads.risk.logit;

import java.nio.DoubleBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Binary outcomes and their explanatory variables. Manoeuvres in one time slice share their
 * features, so equal observations are held once, with a count.
 */
public final class LogitData {
  private final List<Observation> observations;
  private final int columns;

  record Observation(double[] x, boolean outcome, int count) {}

  private record Key(DoubleBuffer x, boolean outcome) {}

  /**
   * Gathers observations.
   *
   * @param x a row for each outcome, with a column of ones if the model has an intercept
   */
  public LogitData(double[][] x, boolean[] outcomes) {
    Map<Key, Integer> counts = new LinkedHashMap<>();
    for (int n = 0; n < x.length; n++) {
      counts.merge(new Key(DoubleBuffer.wrap(x[n]), outcomes[n]), 1, Integer::sum);
    }
    observations =
        counts.entrySet().stream()
            .map(e -> new Observation(e.getKey().x().array(), e.getKey().outcome(), e.getValue()))
            .toList();
    columns = x[0].length;
  }

  List<Observation> observations() {
    return observations;
  }

  int columns() {
    return columns;
  }
}
