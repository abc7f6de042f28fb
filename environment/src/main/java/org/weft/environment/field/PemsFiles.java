package org.weft.environment.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Names the columns of the PeMS clearinghouse's station files, which have no header. */
final class PemsFiles {
  /** The heading of the station's column. It also shows that a table is one of these. */
  static final String STATION = "PeMS station";

  private static final int LANES = 8;
  private static final int RAW_FIELDS_OF_TWO_LANES = 7;
  private static final int FIVE_MINUTE_TOTALS = 12;

  private PemsFiles() {}

  /** The headings of a "Station 5-Minute" or "Station Raw" file, if the row is from one. */
  static Optional<List<String>> headings(List<String> row) {
    if (row.size() < RAW_FIELDS_OF_TWO_LANES
        || !row.get(0).matches("[\\d/-]{6,10}([ T]\\d\\d?:\\d\\d.{0,6})?")
        || !row.get(1).matches("\\d{4,9}")) {
      return Optional.empty();
    }
    List<String> headings = new ArrayList<>(List.of("timestamp", STATION));
    if (row.get(4).matches("[NESW]") && row.get(5).matches("[A-Z]{2}")) {
      while (headings.size() < FIVE_MINUTE_TOTALS) {
        headings.add("");
      }
      addLanes(
          headings, row, "samples", "flow (veh/5 min)", "occupancy", "speed (mph)", "observed");
    } else if (row.get(2).matches("\\d{0,3}") && row.get(3).matches("|[01]|[01]?[.,]\\d+")) {
      addLanes(headings, row, "count", "occupancy", "speed (mph)");
    } else {
      return Optional.empty();
    }
    return Optional.of(headings);
  }

  private static void addLanes(List<String> headings, List<String> row, String... quantities) {
    for (int lane = 1; lane <= LANES || headings.size() < row.size(); lane++) {
      for (String quantity : quantities) {
        headings.add("lane " + lane + " " + quantity);
      }
    }
  }
}
