package org.weft.model.demand;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.weft.model.demand.DemandRows.Row;
import org.weft.model.input.TimeOfDay;
import org.weft.model.table.TimeGrid;

/** Works out which period each row of a demand file covers, and which periods no row does. */
final class RowPeriods {
  private static final int DAY_S = 86_400;
  private static final int MINUTE_S = 60;
  private static final int JITTER_S = 15;

  /** Rows without an end are taken to have a gap where they break off for longer than both. */
  private static final int LONGEST_HOLD_S = 1800;

  private static final int LONGEST_HOLD_ROWS = 3;

  private final String file;
  private final List<Row> rows;

  /** Takes rows that are stamped with their starts. A single one must give its length. */
  RowPeriods(String file, List<Row> rows) {
    this.file = file;
    this.rows = rows;
  }

  /** Takes at least two rows, each stamped with its end. */
  static RowPeriods ofEnds(String file, List<Row> rows) {
    RowPeriods ends = new RowPeriods(file, rows);
    int firstLengthS = ends.usualStepS().orElse(ends.stepS(0));
    int longestS = ends.usualStepS().orElse(Integer.MAX_VALUE);
    int firstEndS = rows.get(0).startS();
    long firstStartS = new TimeGrid(firstEndS, firstLengthS).ofEnds().startS();
    int shiftS = (int) (firstStartS + firstLengthS - firstEndS) + (firstStartS < 0 ? DAY_S : 0);
    List<Row> moved = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      int lengthS = r == 0 ? firstLengthS : Math.min(longestS, ends.stepS(r - 1));
      moved.add(new Row(row.line(), row.startS() + shiftS - lengthS, lengthS, row.flows()));
    }
    return new RowPeriods(file, moved);
  }

  /**
   * Each row's start, and then the last one's end. Unless the last says how long it lasts, it lasts
   * as long as the one before it.
   */
  int[] boundariesS() {
    int last = rows.size() - 1;
    if (last == 0) {
      return new int[] {rows.get(0).startS(), rows.get(0).startS() + (int) rows.get(0).intervalS()};
    }
    int beforeS = stepS(last - 1);
    int lastS = beforeS;
    if (hasLengths() && missingS(last - 1) >= -JITTER_S) {
      int statedS = (int) rows.get(last).intervalS() + shortfallS();
      boolean isJitter = missingS(last - 1) != 0 && Math.abs(statedS - beforeS) <= JITTER_S;
      lastS = isJitter ? beforeS : statedS;
    }
    return IntStream.concat(
            rows.stream().mapToInt(Row::startS), IntStream.of(rows.get(last).startS() + lastS))
        .toArray();
  }

  /** The periods for which the file has no flows. A doubtful one is only warned of. */
  List<Demand.Gap> gaps(Consumer<String> warnings) {
    return hasLengths() ? gapsBetweenIntervals(warnings) : gapsBetweenStamps(warnings);
  }

  /** Whether the stamps run like 07:14, 07:29, which is how some exports mark intervals' ends. */
  boolean looksLikeEnds() {
    return rows.size() > 2
        && !hasLengths()
        && usualStepS().stream()
            .anyMatch(
                stepS -> rows.stream().allMatch(row -> TimeGrid.isLastMoment(row.startS(), stepS)));
  }

  private List<Demand.Gap> gapsBetweenIntervals(Consumer<String> warnings) {
    int shortfallS = shortfallS();
    steps()
        .filter(r -> missingS(r) < -MINUTE_S)
        .findFirst()
        .ifPresent(
            r ->
                warnings.accept(
                    placeAfter(r)
                        + ": this interval starts before the one above it ends. Each row holds only"
                        + " until the next starts."));
    return steps()
        .filter(r -> missingS(r) > shortfallS + JITTER_S)
        .mapToObj(r -> gapAfter(r, (int) rows.get(r).intervalS() + shortfallS))
        .toList();
  }

  /**
   * A row holds until the next, but one long step among regular ones means that rows are absent.
   */
  private List<Demand.Gap> gapsBetweenStamps(Consumer<String> warnings) {
    int usualS = usualStepS().orElse(Integer.MAX_VALUE);
    List<Demand.Gap> gaps = new ArrayList<>();
    boolean hasWarned = false;
    for (int r = 0; r + 1 < rows.size(); r++) {
      if (stepS(r) / 2 < usualS || Arrays.stream(rows.get(r).flows()).allMatch(flow -> flow == 0)) {
        continue;
      }
      boolean isAmongRegularRows =
          r > 0 && r + 2 < rows.size() && stepS(r - 1) == usualS && stepS(r + 1) == usualS;
      if (isAmongRegularRows && stepS(r) > Math.max(LONGEST_HOLD_S, LONGEST_HOLD_ROWS * usualS)) {
        gaps.add(gapAfter(r, usualS));
      } else if (!hasWarned) {
        hasWarned = true;
        warnings.accept(
            "%s: most rows are %s s apart, but the flows of %s hold until %s. Add any missing rows."
                .formatted(
                    placeAfter(r),
                    usualS,
                    TimeOfDay.format(rows.get(r).startS()),
                    TimeOfDay.format(rows.get(r + 1).startS())));
      }
    }
    return gaps;
  }

  private Demand.Gap gapAfter(int row, int lengthS) {
    return new Demand.Gap(
        placeAfter(row), rows.get(row).startS() + lengthS, rows.get(row + 1).startS());
  }

  private String placeAfter(int row) {
    return file + ", line " + rows.get(row + 1).line();
  }

  private boolean hasLengths() {
    return rows.stream().allMatch(row -> row.intervalS() >= 1);
  }

  /** By how much every interval stops short of the next, as in 07:00-07:04 or 07:00-07:04:59. */
  private int shortfallS() {
    int leastS = steps().map(this::missingS).min().orElse(0);
    return leastS > 0 && leastS <= MINUTE_S ? leastS : 0;
  }

  /** The step that over half of the rows take. */
  private OptionalInt usualStepS() {
    return steps()
        .boxed()
        .collect(Collectors.groupingBy(this::stepS, Collectors.counting()))
        .entrySet()
        .stream()
        .filter(step -> 2 * step.getValue() > rows.size() - 1)
        .mapToInt(Map.Entry::getKey)
        .findAny();
  }

  private IntStream steps() {
    return IntStream.range(0, rows.size() - 1);
  }

  private int stepS(int row) {
    return rows.get(row + 1).startS() - rows.get(row).startS();
  }

  private int missingS(int row) {
    return stepS(row) - (int) rows.get(row).intervalS();
  }
}
