package org.weft.reports.page;

import java.util.List;

/** Horizontal bars, one for each category and series, listed from the top down. */
record Bars(String title, Axis axis, List<String> categories, List<Intervals> series)
    implements Figure {
  Bars {
    if (series.stream().anyMatch(each -> each.values().length != categories.size())) {
      throw new IllegalArgumentException(title + " needs a value for each of " + categories);
    }
  }
}
