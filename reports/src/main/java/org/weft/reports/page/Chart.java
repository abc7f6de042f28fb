package org.weft.reports.page;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lines and points over two axes. NaN leaves a gap. Series with one name share a colour and a place
 * in the legend.
 */
@SuppressWarnings("UnusedVariable") // Jackson reads the fields.
public final class Chart implements Figure {
  enum Style {
    LINE,
    /** The raw values that lie behind a smoothed line. */
    FAINT,
    /** A grey line to set the others against, such as a diagonal. */
    DASHED,
    /** Values that each hold until the next. The last holds to the axis's end. */
    STEPS,
    /** Steps that may lie on top of others without hiding them. */
    THIN_STEPS,
    POINTS,
    CROSSES
  }

  private record Series(
      String name,
      Style style,
      double[] x,
      double[] y,
      double @Nullable [] low,
      double @Nullable [] high,
      List<String> notes) {}

  private record Level(String name, double y) {}

  @JsonProperty private final String title;
  @JsonProperty private final Axis x;
  @JsonProperty private final Axis y;
  @JsonProperty private final List<Series> series = new ArrayList<>();
  @JsonProperty private final List<Level> levels = new ArrayList<>();
  @JsonProperty private @Nullable Timeline events;
  @JsonProperty private boolean showsPeak;

  /** Starts an empty chart. */
  public Chart(String title, Axis x, Axis y) {
    this.title = title;
    this.x = x;
    this.y = y;
  }

  /** Adds a line. */
  public Chart line(String name, double[] xs, double[] ys) {
    return add(Style.LINE, name, xs, ys);
  }

  /** Adds a line inside a shaded interval. */
  Chart band(double[] xs, Intervals ys) {
    return add(new Series(ys.name(), Style.LINE, xs, ys.values(), ys.low(), ys.high(), List.of()));
  }

  /** Adds a labelled horizontal line, which the axis stretches to show. */
  Chart level(String name, double value) {
    levels.add(new Level(name, value));
    return this;
  }

  /** Shows the rows of a timeline above the plot. */
  Chart under(Timeline timeline) {
    events = timeline;
    return this;
  }

  /** Writes the highest value beside its point. */
  Chart withPeak() {
    showsPeak = true;
    return this;
  }

  Chart add(Style style, String name, double[] xs, double[] ys) {
    return add(style, name, xs, ys, List.of());
  }

  /** Adds a series whose values each have a note, which shows with the value. */
  Chart add(Style style, String name, double[] xs, double[] ys, List<String> notes) {
    return add(new Series(name, style, xs, ys, null, null, notes));
  }

  private Chart add(Series added) {
    if (added.x.length != added.y.length) {
      throw new IllegalArgumentException(
          "%s has %s x and %s y values".formatted(added.name, added.x.length, added.y.length));
    }
    series.add(added);
    return this;
  }
}
