package org.weft.roads.risk.trajectory;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.weft.model.input.BadInputException;

/** Turns a table's lane ids into indices from the outside. */
final class TableLanes {
  private static final Pattern ZERO_DECIMALS = Pattern.compile("^0*(-?\\d{1,4})(?:[.,]0*)?$");

  private TableLanes() {}

  /** The place of an id among those that the user listed. {@code 2.0} is the same as {@code 2}. */
  static OptionalInt listed(List<String> ids, String id) {
    int index = ids.indexOf(id);
    if (index < 0) {
      index = ids.indexOf(ZERO_DECIMALS.matcher(id).replaceFirst("$1"));
    }
    return index < 0 ? OptionalInt.empty() : OptionalInt.of(index);
  }

  /** NGSIM counts from the median, and gives ramps the numbers after the outermost lane's. */
  static OptionalInt ngsim(TrajectoryMapping mapping, WeaveGeometry weave, int id) {
    if (!mapping.laneIds().isEmpty()) {
      return listed(mapping.laneIds(), Integer.toString(id));
    }
    return id >= 1 && id <= weave.lanes()
        ? OptionalInt.of(weave.lanes() - id)
        : OptionalInt.empty();
  }

  /** A file that does not name segments can only be about one. */
  static void requireOneWeave(String file, TrajectoryMapping mapping) {
    if (mapping.weaves().size() > 1) {
      throw new BadInputException(
          file,
          "does not say which segment each row is on. Add a segment column, or choose one of "
              + String.join(", ", mapping.weaves().stream().map(WeaveGeometry::id).toList())
              + " with --segment.");
    }
  }
}
