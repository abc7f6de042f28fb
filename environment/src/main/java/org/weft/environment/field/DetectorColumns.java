package org.weft.environment.field;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.weft.model.table.Column;
import org.weft.model.table.Quantity;
import org.weft.model.table.Table;

/**
 * The columns of one detector's reading, with the units that their headings declare.
 *
 * @param flow the vehicles that passed
 * @param flowPerS the seconds that a flow is counted over, or empty for a reading's own interval
 * @param speedKmh their mean speed. A ramp needs none.
 * @param occupancy the share of the time for which the detector was covered, as a percentage or a
 *     fraction
 */
public record DetectorColumns(
    Column flow, OptionalDouble flowPerS, Optional<Quantity> speedKmh, Optional<Column> occupancy) {
  private static final Pattern FLOW =
      Pattern.compile(
          "(?:total)?(?:flow|count|volume)(?:vehs?|vehicles|vp)?(?:per)?([1-9]\\d{0,3})?"
              + "(s|sec(?:ond)?s?|min(?:ute)?s?|h|hr|hour)");

  private static final List<Quantity.Unit> SPEEDS =
      Stream.of("speed", "average speed", "avg speed", "mean speed", "avg")
          .flatMap(
              name ->
                  Quantity.SPEED_KMH.stream()
                      .map(
                          unit ->
                              new Quantity.Unit(
                                  unit.heading().replace("speed", name), unit.scale())))
          .toList();

  /** The columns of a table with a row for each detector and interval. */
  static DetectorColumns of(Table table) {
    Optional<Column> occupancy =
        table.columns().stream().filter(column -> isOccupancy(column.name())).findFirst();
    // Single loops give no speed, but a speed without its unit must not pass for that.
    boolean areSingle =
        occupancy.isPresent()
            && table.columns().stream()
                .noneMatch(column -> letters(column.name()).contains("speed"));
    Optional<Quantity> speed =
        areSingle
            ? Optional.empty()
            : Quantity.find(table, SPEEDS)
                .or(() -> Optional.of(Quantity.require(table, Quantity.SPEED_KMH)));
    for (Column column : table.columns()) {
      if (flowPerS(column.name()).isPresent()) {
        return new DetectorColumns(column, flowPerS(column.name()), speed, occupancy);
      }
    }
    Column count =
        table
            .find("count", "total count", "vehicle count", "total volume")
            .orElseThrow(
                () ->
                    table.missing(
                        "Name the column \"count\" if it holds the vehicles of each row's interval, or"
                            + " \"flow_veh_h\" if it holds vehicles an hour.",
                        "flow_veh_h",
                        "count"));
    return new DetectorColumns(count, OptionalDouble.empty(), speed, occupancy);
  }

  /** The seconds that a heading such as "Flow (Veh/5 Minutes)" declares, if it is a flow's. */
  static OptionalDouble flowPerS(String heading) {
    Matcher flow = FLOW.matcher(letters(heading));
    if (!flow.matches()) {
      return OptionalDouble.empty();
    }
    double unitS = flow.group(2).startsWith("s") ? 1 : flow.group(2).startsWith("m") ? 60 : 3600;
    return OptionalDouble.of(unitS * (flow.group(1) == null ? 1 : Integer.parseInt(flow.group(1))));
  }

  static boolean isOccupancy(String heading) {
    return letters(heading).matches("(avg|average|mean)?occ(upancy)?(pct|percent|fraction)?");
  }

  /** A heading in lower case, without spaces and punctuation. */
  public static String letters(String heading) {
    return Normalizer.normalize(heading, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[\\W_]", "");
  }

  Stream<Column> numeric() {
    return Stream.concat(Stream.of(flow), speedKmh.map(Quantity::column).stream());
  }
}
