package org.weft.model.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A formula counts only if its result was saved with it. */
class FormulaTest {
  private static final TableFormat FORMAT = TableFormat.withHeadings(List.of("time", "flow"));
  private static final String ON_LOAD = "<calcPr fullCalcOnLoad='1'/>";
  private static final String ZERO = "<c><f>C2*12</f><v>0</v></c>";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <calcPr fullCalcOnLoad='1'/>               | <c><f>C2*12</f><v>0</v></c>
          <calcPr calcMode='manual' calcOnSave='0'/> | <c><f>C2*12</f><v>0</v></c>
          ``                                         | <c><f>C2*12</f><v>0</v></c>
          <calcPr fullCalcOnLoad='1'/>               | <c><f>C2*12</f><v></v></c>
          <calcPr/>                                  | <c><f>C2*12</f></c>
          """)
  void refusesOneThatWasNeverCalculated(String calculation, String cell) {
    assertThatThrownBy(() -> flow(calculation, cell, FORMAT))
        .hasMessageContaining("line 2, column flow: this formula was never calculated");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <calcPr calcId='191029'/>    | <c><f>C2*12</f><v>0</v></c>             | 0
          <calcPr calcId='191029'/>    | <c t='str'><f>T(C2)</f><v></v></c>      | NaN
          <calcPr calcId='191029'/>    | <c t='e'><f>1/0</f><v>#DIV/0!</v></c>   | NaN
          <calcPr fullCalcOnLoad='1'/> | <c><f>C2*12</f><v>792</v></c>           | 792
          <calcPr fullCalcOnLoad='1'/> | <c><v>0</v></c><c><f>B2</f><v>0</v></c> | 0
          """)
  void readsASavedResultAndIgnoresOtherColumns(String calculation, String cells, Double flow) {
    assertThat(Double.valueOf(flow(calculation, cells, FORMAT))).isEqualTo(flow);
  }

  @Test
  void aStoredWorkbookReadsAsItDid() {
    assertThat(flow(ON_LOAD, ZERO, FORMAT.trustingFormulas())).isZero();
  }

  private static double flow(String calculation, String cells, TableFormat format) {
    Map<String, String> parts =
        Workbooks.parts(
            "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='inlineStr'><is><t>note</t></is></c></row>"
                + "<row><c><v>0.5</v></c>"
                + cells
                + "</row>");
    parts.computeIfPresent(
        "xl/workbook.xml", (name, xml) -> xml.replace("</sheets>", "</sheets>" + calculation));
    try (Table table = Table.of("t.xlsx", Workbooks.zip(parts), Optional.empty(), format)) {
      table.next();
      return table.numberOrNaN(table.column("flow"));
    }
  }
}
