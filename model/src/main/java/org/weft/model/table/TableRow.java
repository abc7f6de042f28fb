package org.weft.model.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * One row of a file.
 *
 * @param line where it starts, from 1
 * @param fields its texts, without padding
 * @param numericCells the fields that a workbook stores as numbers. Their decimal mark is a point.
 * @param uncalculatedCells the fields whose formulas were saved without their results
 */
record TableRow(long line, String[] fields, BitSet numericCells, BitSet uncalculatedCells) {
  private static final BitSet NONE = new BitSet(0);

  TableRow(long line, String[] fields) {
    this(line, fields, NONE, NONE);
  }

  TableRow(long line, List<String> fields) {
    this(line, fields.toArray(String[]::new));
  }

  String text(int index) {
    return index < fields.length ? fields[index] : "";
  }

  boolean isBlank() {
    for (String field : fields) {
      if (!field.isEmpty()) {
        return false;
      }
    }
    return uncalculatedCells.isEmpty();
  }

  int characters() {
    return fields.length + Arrays.stream(fields).mapToInt(String::length).sum();
  }
}
