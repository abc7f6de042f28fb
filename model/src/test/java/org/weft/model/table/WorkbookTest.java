package org.weft.model.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dhatim.fastexcel.VisibilityState;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.input.BadInputException;

class WorkbookTest {
  private static final List<String> HEADINGS = List.of("time", "flow");
  private static final String HEADER = "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c></row>";

  @TempDir private Path folder;

  @Test
  void readsDatesAndNumbersBelowATitle() throws IOException {
    byte[] content =
        workbook(
            book -> {
              book.newWorksheet("Notes").value(0, 0, "time");
              Worksheet sheet = sheet(book, "Counts");
              sheet.value(3, 1, LocalDateTime.of(2024, 5, 14, 23, 55));
              sheet.value(4, 1, LocalDateTime.of(2024, 5, 15, 0, 0));
              sheet.range(3, 1, 4, 1).style().format("dd/mm/yyyy hh:mm").set();
              sheet.value(3, 2, 1.234);
              sheet.value(4, 2, "12,5");
              sheet.style(3, 2).format("0.0 \"veh/h\"").set();
            });

    assertThat(values(content)).containsExactly(86_100.0, 1.234, 86_400.0, 12.5);
  }

  @Test
  void readsClockTimesThatPassMidnight() throws IOException {
    byte[] content =
        workbook(
            book -> {
              Worksheet sheet = sheet(book, "Counts");
              double[] days = {287.0 / 288, 0, 289.0 / 288};
              for (int row = 0; row < days.length; row++) {
                sheet.value(3 + row, 1, days[row]);
                sheet.style(3 + row, 1).format("h:mm").set();
                sheet.value(3 + row, 2, 7);
              }
            });

    assertThat(values(content)).containsExactly(86_100.0, 7.0, 86_400.0, 7.0, 86_700.0, 7.0);
  }

  @ParameterizedTest
  @CsvSource({"0.291666666666667, 25200", "45426.2916666667, 25200"})
  void readsSerialDatesThatHaveLostTheirFormat(String serial, double timeS) {
    String row = "<row><c><v>" + serial + "</v></c><c><f>2*3</f><v>6</v></c></row>";

    assertThat(values(Workbooks.withRows(HEADER + row))).containsExactly(timeS, 6.0);
  }

  @Test
  void asksForAChoiceBetweenSheetsThatBothFit() throws IOException {
    byte[] content =
        workbook(
            book -> {
              for (String name : List.of("AM", "PM", "Old")) {
                Worksheet sheet = sheet(book, name);
                sheet.value(3, 1, name.equals("PM") ? "16:00" : "7:00");
                sheet.value(3, 2, 5);
                if (name.equals("Old")) {
                  sheet.setVisibilityState(VisibilityState.HIDDEN);
                }
              }
            });
    Files.write(folder.resolve("t.xlsx"), content);

    assertThatThrownBy(() -> values(content)).hasMessageContaining("sheets \"AM\", \"PM\" all");
    assertThat(values(Table.open(folder.resolve("t.xlsx#pm"), HEADINGS)))
        .containsExactly(57_600.0, 5.0);
    assertThatThrownBy(() -> Table.open(folder.resolve("t.xlsx#noon"), HEADINGS))
        .hasMessageContainingAll("no sheet \"noon\"", "\"AM\", \"PM\", \"Old\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <row r='9'><c><v>7.25</v></c></row>                     | sheet Data, line 9, column time: "7.25" is not a time
          <row><c><v>0.5</v></c><c t='e'><v>#N/A</v></c></row>    | column flow: the value is missing
          <row><c t='s'><v>2000000000</v></c></row>               | refers to a text that is not there
          <row><c r='ZZZZZZ1'><v>1</v></c></row>                  | there is no cell "ZZZZZZ1"
          <row><c><v>1e999999999</v></c></row>                    | is damaged
          <row><c>                                                | is not well-formed
          """)
  void namesAFault(String row, String message) {
    assertThatThrownBy(() -> values(Workbooks.withRows(HEADER + row)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"300000000, more than the limit of 256 MB", "10, more than its declared size"})
  void refusesAPartWhoseDeclaredSizeIsTooLargeOrFalse(int size, String message) {
    byte[] content = Workbooks.withRows(HEADER);
    int lastEntry = new String(content, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
    ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN).putInt(lastEntry + 24, size);

    assertThatThrownBy(() -> values(content)).hasMessageContaining(message);
  }

  @Test
  void refusesEveryMethodOfPackingThatIsNotThePartsOwn() {
    byte[] whole = Workbooks.zip(Workbooks.parts(""));
    int directory = new String(whole, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    // Deflate64, which is 9, can read what Deflate has packed.
    for (int method = 10; method < 100; method++) {
      byte[] content = whole.clone();
      content[directory + 10] = (byte) method;
      assertThatThrownBy(() -> values(content))
          .as("method %d", method)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("Save it again");
    }
  }

  @Test
  void refusesAnotherKindOfArchive() {
    assertThatThrownBy(() -> values(Workbooks.zip(Map.of("content.xml", "<a/>"))))
        .hasMessageContainingAll("no .xlsx workbook", "save it as .xlsx or CSV");
  }

  private static Worksheet sheet(Workbook book, String name) {
    Worksheet sheet = book.newWorksheet(name);
    sheet.value(0, 0, "Counts at the north gate");
    sheet.value(2, 1, "Time");
    sheet.value(2, 2, "Flow");
    return sheet;
  }

  private static byte[] workbook(Consumer<Workbook> fill) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      fill.accept(book);
    }
    return bytes.toByteArray();
  }

  private static List<Double> values(byte[] content) {
    return values(Table.of("t.xlsx", content, HEADINGS));
  }

  private static List<Double> values(Table opened) {
    List<Double> values = new ArrayList<>();
    try (Table table = opened) {
      TimeReader times = new TimeReader();
      while (table.next()) {
        values.add(times.timeS(table, table.column("time")));
        values.add(table.number(table.column("flow")));
      }
    }
    return values;
  }
}
