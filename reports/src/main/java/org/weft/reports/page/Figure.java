package org.weft.reports.page;

import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** Something to draw. It reaches the browser as JSON, whose {@code type} picks the script. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
public sealed interface Figure permits Chart, Bars, RoadPlot, Timeline, HeatMap, CorridorFigure {}
