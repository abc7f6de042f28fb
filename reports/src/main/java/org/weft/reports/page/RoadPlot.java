package org.weft.reports.page;

import java.util.List;

/**
 * A row for each road, with a point for each controller. A click on a row follows its link.
 *
 * @param links by road, where on the page its runs are listed
 */
record RoadPlot(
    String title, Axis axis, List<String> categories, List<String> links, List<Intervals> series)
    implements Figure {}
