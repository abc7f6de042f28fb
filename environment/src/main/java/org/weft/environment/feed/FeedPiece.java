package org.weft.environment.feed;

import java.util.Optional;
import org.weft.environment.field.DetectorTable;
import org.weft.model.table.Table;

/** A part of a feed that can be read by itself. */
sealed interface FeedPiece {
  /**
   * Whole rows of a table, with its header.
   *
   * @param linesLeftOut the lines of the source between the header and these rows
   */
  record Rows(String name, byte[] content, Optional<String> sheet, long linesLeftOut)
      implements FeedPiece {
    Table open() {
      Table table = Table.of(name, content, sheet, DetectorTable.FORMAT);
      table.skipLineNumbers(linesLeftOut);
      return table;
    }
  }

  /** One {@code traffic_sample} element of IRIS. */
  record Iris(String name, String element) implements FeedPiece {}
}
