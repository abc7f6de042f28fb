package org.weft.roads.risk;

import java.util.Locale;
import org.weft.model.table.Column;
import org.weft.model.table.Table;

/** How a table says that a sample is high-risk. */
final class LabelColumn {
  private LabelColumn() {}

  static Column in(Table table) {
    return table.column("label", "high_risk", "y");
  }

  static boolean isHighRisk(Table table, Column column) {
    String text = table.text(column).toLowerCase(Locale.ROOT);
    if (text.matches("1([.,]0*)?|true|yes|high")) {
      return true;
    }
    if (text.matches("0([.,]0*)?|false|no|low")) {
      return false;
    }
    throw table.valueError(column, "is not a label. Write 1 for high risk and 0 for low.");
  }
}
