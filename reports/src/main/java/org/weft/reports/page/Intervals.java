package org.weft.reports.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named series of values, each with its interval. NaN leaves a value or an interval out. */
record Intervals(String name, double[] values, double @Nullable [] low, double @Nullable [] high) {
  static Intervals of(String name, List<Change> changes) {
    return new Intervals(
        name,
        changes.stream().mapToDouble(Change::mean).toArray(),
        changes.stream().mapToDouble(Change::low).toArray(),
        changes.stream().mapToDouble(Change::high).toArray());
  }
}
