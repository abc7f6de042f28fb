package org.weft.reports.page;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.weft.reports.page.PageTable.Tone;

/** What a page calls the points of a sweep, and the answer that it gives about them. */
sealed interface SweepWords {
  static SweepWords of(SummaryReader summary, String column) {
    return switch (column) {
      case RunList.SHARE -> new OfShares(summary.text("fault"));
      case "value" -> new OfValues(summary.text("key"));
      case "device" -> new OfDevices(Optional.of("fault").filter(summary::has).map(summary::text));
      default -> throw summary.error("varied", "is \"" + column + "\", which no sweep varies.");
    };
  }

  String title(String roads);

  /** The heading of the column that holds the points. */
  String heading();

  /** A point in that column. */
  String nameOf(SweepPoint point);

  /** Where a point lies on an axis, or NaN if the points are no numbers. */
  double positionOf(SweepPoint point);

  /** The answer. Each controller's first point is its reference. */
  String answer(Map<String, List<SweepPoint>> controllers);

  /** Such as "+3.2% (95% interval +1.0% to +5.4%, over 5 seeds)". */
  private static String costOf(SweepPoint point) {
    return Change.signedPercent(point.cost()) + point.pairs(Measure.TIME_SPENT).interval();
  }

  /** A sentence or two for each controller. Those that nothing changes come last, together. */
  private static String forEach(
      Map<String, List<SweepPoint>> controllers, Function<List<SweepPoint>, String> answer) {
    List<String> sentences = new ArrayList<>();
    List<String> unchanged = new ArrayList<>();
    controllers.forEach(
        (name, points) -> {
          if (points.stream().allMatch(point -> point.cost() == 0)) {
            unchanged.add(Headline.nameOf(name));
          } else {
            List<SweepPoint> others = points.subList(1, points.size());
            sentences.add("With " + Headline.nameOf(name) + ", " + answer.apply(others));
          }
        });
    if (!unchanged.isEmpty()) {
      sentences.add("With " + Headline.listed(unchanged) + ", total time spent does not change.");
    }
    return String.join(" ", sentences);
  }

  /** A growing share of the agents has a fault. */
  record OfShares(String fault) implements SweepWords {
    @Override
    public String title(String roads) {
      return "Failing agents on " + roads + " (" + fault + ")";
    }

    @Override
    public String heading() {
      return "Agents failed (%)";
    }

    @Override
    public String nameOf(SweepPoint point) {
      return NumberFormats.brief(positionOf(point)) + "%";
    }

    @Override
    public double positionOf(SweepPoint point) {
      return Math.rint(1000 * point.runs().row(0).number(RunList.SHARE)) / 10;
    }

    @Override
    public String answer(Map<String, List<SweepPoint>> controllers) {
      List<SweepPoint> lasts =
          controllers.values().stream().map(points -> points.get(points.size() - 1)).toList();
      SweepPoint largest = Collections.max(lasts, Comparator.comparing(p -> Math.abs(p.cost())));
      return "From %s to %s of agents failed, total time spent changes by %s.%s"
          .formatted(
              nameOf(controllers.values().iterator().next().get(0)),
              nameOf(largest),
              lasts.stream()
                  .map(
                      last ->
                          (last.cost() == 0 ? "0%" : costOf(last)) + " with " + last.controller())
                  .collect(Collectors.joining("; ")),
              largest.pairs(Measure.TIME_SPENT).toSettle());
    }
  }

  /** One setting takes several values. */
  record OfValues(String key) implements SweepWords {
    @Override
    public String title(String roads) {
      return "Varying " + key + " on " + roads;
    }

    @Override
    public String heading() {
      return key;
    }

    @Override
    public String nameOf(SweepPoint point) {
      return point.condition();
    }

    @Override
    public double positionOf(SweepPoint point) {
      String value = point.condition();
      return value.matches("-?\\d*\\.?\\d+") ? Double.parseDouble(value) : Double.NaN;
    }

    @Override
    public String answer(Map<String, List<SweepPoint>> controllers) {
      String first = controllers.values().iterator().next().get(0).condition();
      return forEach(controllers, points -> answer(first, points));
    }

    /**
     * It leads with the value that clearly saves most, or else with the clear change that is
     * largest.
     */
    private String answer(String first, List<SweepPoint> points) {
      Function<SweepPoint, Tone> verdict = point -> point.change(Measure.TIME_SPENT).verdict();
      SweepPoint lead =
          Collections.max(
              points,
              Comparator.comparing((SweepPoint point) -> verdict.apply(point) == Tone.BETTER)
                  .thenComparing(point -> verdict.apply(point) == Tone.WORSE)
                  .thenComparing(point -> Math.abs(point.cost())));
      String opening =
          switch (verdict.apply(lead)) {
            case BETTER -> "%s = %s saves most time".formatted(key, lead.condition());
            case WORSE -> "%s = %s costs most time".formatted(key, lead.condition());
            case PLAIN -> key + " makes no clear difference";
          };
      return "%s: from %s to %s, total time spent changes by %s.%s"
          .formatted(
              opening,
              first,
              lead.condition(),
              costOf(lead),
              lead.pairs(Measure.TIME_SPENT).toSettle());
    }
  }

  /** Each device in turn has a fault, or else is removed. */
  record OfDevices(Optional<String> fault) implements SweepWords {
    @Override
    public String title(String roads) {
      return fault
          .map(kind -> "Failing devices on %s (%s)".formatted(roads, kind))
          .orElse("What each device is worth on " + roads);
    }

    @Override
    public String heading() {
      return fault.isPresent() ? "Device that fails" : "Device removed";
    }

    @Override
    public String nameOf(SweepPoint point) {
      return point.condition();
    }

    @Override
    public double positionOf(SweepPoint point) {
      return Double.NaN;
    }

    @Override
    public String answer(Map<String, List<SweepPoint>> controllers) {
      return forEach(controllers, this::rank);
    }

    private String rank(List<SweepPoint> points) {
      List<SweepPoint> ranked =
          points.stream().sorted(Comparator.comparingDouble(SweepPoint::cost).reversed()).toList();
      List<SweepPoint> missed = withVerdict(ranked, Tone.WORSE);
      List<String> harmful =
          withVerdict(ranked, Tone.BETTER).stream().map(SweepPoint::condition).toList();
      SweepPoint lead = (missed.isEmpty() ? ranked : missed).get(0);
      String loss = fault.isPresent() ? "with the fault at " : "without ";
      String opening =
          missed.isEmpty()
              ? "no device is clearly missed: " + loss + lead.condition()
              : lead.condition() + " is missed most: " + loss + "it";
      return "%s, total time spent changes by %s.%s%s%s"
          .formatted(
              opening,
              costOf(lead),
              lead.pairs(Measure.TIME_SPENT).toSettle(),
              missed.isEmpty() ? "" : rivals(lead, ranked),
              harmful.isEmpty()
                  ? ""
                  : " Time is clearly saved " + loss + String.join(" or ", harmful) + ".");
    }

    /** A ranking claims no more than the differences between its entries do. */
    private static String rivals(SweepPoint lead, List<SweepPoint> ranked) {
      List<String> close =
          ranked.stream()
              .filter(other -> !other.equals(lead))
              .filter(
                  other ->
                      new RunPairs(Measure.TIME_SPENT, lead.runs(), other.runs(), lead.isSet())
                              .change()
                              .verdict()
                          != Tone.WORSE)
              .map(SweepPoint::condition)
              .toList();
      return close.isEmpty() ? "" : " It is not clearly ahead of " + Headline.listed(close) + ".";
    }

    private static List<SweepPoint> withVerdict(List<SweepPoint> points, Tone verdict) {
      return points.stream()
          .filter(p -> p.change(Measure.TIME_SPENT).verdict() == verdict)
          .toList();
    }
  }
}
