package org.weft.reports.page;

import java.util.Comparator;
import java.util.List;
import org.weft.reports.page.PageTable.Tone;
import org.weft.reports.page.ResultTable.Row;

/** The answer of a comparison at one demand, in words. It claims no more than the intervals do. */
final class Headline {
  static final String UNCONTROLLED = "none";

  private final ResultTable controllers;
  private final ResultTable runs;
  private final String reference;
  private final boolean isSet;

  /** Takes the rows of comparison.csv and of runs.csv that share a demand. */
  Headline(ResultTable controllers, ResultTable runs, String reference, boolean isSet) {
    this.controllers = controllers;
    this.runs = runs;
    this.reference = reference;
    this.isSet = isSet;
  }

  /** What sentences call a reference. */
  static String nameOf(String reference) {
    return reference.equals(UNCONTROLLED) ? "no control" : reference;
  }

  /** The answer. Controllers that had nothing to control are named, and not ranked. */
  String text(List<Measure> measures, List<String> idle) {
    ResultTable active =
        controllers.where(row -> name(row).equals(reference) || !idle.contains(name(row)));
    String answer =
        (active.isEmpty() ? this : new Headline(active, runs, reference, isSet)).text(measures);
    return (idle.isEmpty() ? "" : listed(idle) + " had nothing to control. ")
        + answer
        + RunPairs.overflow(runs.groupBy("controller"));
  }

  private String text(List<Measure> measures) {
    boolean referenced = !controllers.where("controller", reference).isEmpty();
    List<Row> ranked =
        controllers.list().stream()
            .sorted(
                Comparator.comparingDouble(
                    row -> referenced ? change(row, Measure.TIME_SPENT).mean() : timeOf(row)))
            .toList();
    Row first = ranked.get(0);
    if (ranked.size() == 1) {
      return "With %s, %s is %s."
          .formatted(
              nameOf(name(first)),
              isSet ? "the mean time spent" : "total time spent",
              hours(first));
    }
    String ranking = ranking(first, ranked.get(1));
    if (!referenced) {
      return ranking + " Add none to the controllers to see whether that beats no control.";
    }
    boolean isReference = name(first).equals(reference);
    boolean said = isReference || name(ranked.get(1)).equals(reference);
    return ranking
        + (said ? "" : againstReference(first))
        + (isReference ? "" : otherMeasures(first, measures))
        + harmful(ranked);
  }

  /** Names a winner only if the interval against the runner-up excludes zero. */
  private String ranking(Row first, Row second) {
    RunPairs pairs = new RunPairs(Measure.TIME_SPENT, runsOf(first), runsOf(second), isSet);
    Change lead = pairs.change();
    String one = nameOf(name(first));
    String other = nameOf(name(second));
    if (Double.isNaN(lead.mean())) {
      return "%s and %s have no seed in common, and cannot be ranked."
          .formatted(name(first), name(second));
    }
    String figures =
        "total time spent is %s%s with %s"
            .formatted(isSet ? "" : hours(first) + ", ", comparedTo(lead), other);
    if (Double.isNaN(lead.low())) {
      return "With %s, %s.%s".formatted(one, figures, pairs.toSettle());
    }
    if (lead.verdict() != Tone.BETTER) {
      return "There is no clear winner. With %s, %s%s.%s"
          .formatted(one, figures, pairs.interval(), pairs.toSettle());
    }
    String winner =
        name(first).equals(UNCONTROLLED)
            ? "No controller saves time. With no control,"
            : one + " does best:";
    return winner + " " + figures + pairs.interval() + ".";
  }

  private String againstReference(Row first) {
    Change time = change(first, Measure.TIME_SPENT);
    return " With %s it is %s with %s%s."
        .formatted(
            nameOf(name(first)),
            comparedTo(time),
            nameOf(reference),
            Double.isNaN(time.low()) ? "" : " (" + time.interval() + ")");
  }

  private static String comparedTo(Change change) {
    return Math.abs(change.mean()) < 0.05
        ? "about the same as"
        : change.size() + (change.mean() < 0 ? " less than" : " more than");
  }

  private String otherMeasures(Row first, List<Measure> measures) {
    String better = measuresWith(Tone.BETTER, first, measures);
    String worse = measuresWith(Tone.WORSE, first, measures);
    String opening = " Against " + nameOf(reference) + " it is clearly ";
    if (better.isEmpty()) {
      return worse.isEmpty() ? "" : opening + "worse in " + worse + ".";
    }
    return opening
        + "better in "
        + better
        + (worse.isEmpty() ? "." : ", and worse in " + worse + ".");
  }

  private String measuresWith(Tone verdict, Row row, List<Measure> measures) {
    return listed(
        measures.stream()
            .filter(measure -> !measure.equals(Measure.TIME_SPENT))
            .filter(measure -> change(row, measure).verdict() == verdict)
            .map(Measure::name)
            .toList());
  }

  private String harmful(List<Row> ranked) {
    List<String> names =
        ranked.stream()
            .filter(row -> change(row, Measure.TIME_SPENT).verdict() == Tone.WORSE)
            .map(Headline::name)
            .toList();
    return names.isEmpty()
        ? ""
        : " Against %s, time is clearly lost with %s.".formatted(nameOf(reference), listed(names));
  }

  private Change change(Row row, Measure measure) {
    return isSet ? Change.ofRatio(row, measure) : Change.of(row, measure);
  }

  private ResultTable runsOf(Row controller) {
    return runs.where("controller", name(controller));
  }

  private static String name(Row row) {
    return row.text("controller");
  }

  private static double timeOf(Row row) {
    return row.number(Measure.TIME_SPENT.key());
  }

  private static String hours(Row row) {
    return NumberFormats.brief(timeOf(row)) + " veh·h";
  }

  static String listed(List<String> names) {
    int last = names.size() - 1;
    return last < 1
        ? String.join("", names)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }
}
