package org.weft.environment.field;

import org.weft.model.input.BadInputException;
import org.weft.model.table.Column;
import org.weft.model.table.Table;

/** Takes the readings of a {@link DetectorTable}, one at a time. */
public interface ReadingSink {
  /** Takes one detector's reading, whose values are in some columns of the table's current row. */
  void add(Station station, LaneLabel lane, double timeS, Table table, DetectorColumns columns);

  /** Hears that the current row is left out. */
  void drop(String reason, Table table, Column column);

  /** Hears of a row that cannot be read. It throws the error, unless reading is to go on. */
  void refuse(BadInputException error);

  /** Whether it needs the speeds that a real loop gives, even where a table has better ones. */
  boolean needsTimeMeanSpeeds();
}
