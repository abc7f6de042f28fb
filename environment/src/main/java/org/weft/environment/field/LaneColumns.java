package org.weft.environment.field;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.weft.model.table.Column;
import org.weft.model.table.Quantity;
import org.weft.model.table.Table;

/**
 * One lane's columns in a wide table, such as "Lane 1 Flow (Veh/5 Minutes)", "400363 Lane 1 Speed"
 * or "speed_mph_1".
 *
 * @param station the station that the headings name, or empty
 * @param lane the lane's number
 * @param reading its flow and speed
 * @param observed PeMS's flag, which is 0 where it has imputed the reading
 */
record LaneColumns(String station, int lane, DetectorColumns reading, Optional<Column> observed) {
  private static final int LONGEST_HEADING = 100;
  private static final Pattern LANE =
      Pattern.compile("(?i)(?:lane[\\W_]*|(?<!\\d)(?=\\d$))(\\d)(?!\\d)");
  private static final Pattern PARTS =
      Pattern.compile(
          "(?is)(?<station>.*?)[\\W_]*+(?:average|avg|mean|total)?[\\W_]*+"
              + "(?<quantity>(?:flow|count|volume|speed|observed|occ).*)");

  private record Key(String station, int lane) {}

  private record Flow(Column column, OptionalDouble perS) {}

  /**
   * Every lane that has a column of flows.
   *
   * @param isPems whether a flow without a unit is a count, and a speed without one is in mph
   */
  static List<LaneColumns> of(Table table, boolean isPems) {
    Map<Key, Flow> flows = new LinkedHashMap<>();
    Map<Key, Quantity> speeds = new HashMap<>();
    Map<Key, Column> observed = new HashMap<>();
    Map<Key, Column> occupancies = new HashMap<>();
    for (Column column : table.columns()) {
      Matcher lane = LANE.matcher(column.name());
      if (column.name().length() > LONGEST_HEADING || !lane.find()) {
        continue;
      }
      int number = Integer.parseInt(lane.group(1));
      Matcher parts = PARTS.matcher(lane.replaceFirst(" "));
      if (!parts.matches()) {
        continue;
      }
      Key key = new Key(parts.group("station"), number);
      String quantity = DetectorColumns.letters(parts.group("quantity"));
      if (!isPems && quantity.matches("flow|volume|speed")) {
        throw table.error(
            column,
            "has no unit. Add the one that its values are in, such as (veh/h), (veh/5min), (km/h) or (mph).");
      }
      OptionalDouble perS = DetectorColumns.flowPerS(quantity);
      boolean isRepeated = false;
      if (perS.isPresent() || quantity.matches("flow|volume|count")) {
        isRepeated = flows.put(key, new Flow(column, perS)) != null;
      } else if (quantity.equals("observed")) {
        observed.put(key, column);
      } else if (DetectorColumns.isOccupancy(quantity)) {
        occupancies.put(key, column);
      }
      for (Quantity.Unit unit : Quantity.SPEED_KMH) {
        String wanted = quantity.equals("speed") ? "speedmph" : quantity;
        if (DetectorColumns.letters(unit.heading()).equals(wanted)) {
          isRepeated = speeds.put(key, new Quantity(column, unit.scale())) != null;
        }
      }
      if (isRepeated) {
        throw table.error(
            column,
            "is the second such column of its lane. Add them up if they count classes of vehicle, and otherwise remove one.");
      }
    }
    return flows.entrySet().stream()
        .map(
            flow ->
                new LaneColumns(
                    flow.getKey().station(),
                    flow.getKey().lane(),
                    new DetectorColumns(
                        flow.getValue().column(),
                        flow.getValue().perS(),
                        Optional.ofNullable(speeds.get(flow.getKey())),
                        Optional.ofNullable(occupancies.get(flow.getKey()))),
                    Optional.ofNullable(observed.get(flow.getKey()))))
        .toList();
  }
}
