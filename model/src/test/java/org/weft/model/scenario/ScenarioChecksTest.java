package org.weft.model.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.fault.Fault;
import org.weft.model.fault.FaultPlan;
import org.weft.model.input.HoconFile;
import org.weft.model.input.TimeOfDay;

/** Windows, gaps and sizes, and whom a message blames. */
class ScenarioChecksTest {
  private static final String ROAD =
      """
      demand = "d.csv"
      corridor.segments = [{ id = a, length = 500, lanes = 2, gantry = true }]
      """;
  private static final String NIGHT = "23:30,900\n23:45,900\n00:00,500\n00:15,500\n";
  private static final String TWO_PEAKS =
      "7:00-7:05,900\n7:05-7:10,900\n16:00-16:05,700\n16:05-16:10,700\n";

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "23:45, 00:15, 23:45, 24:15",
    "23:45, 24:15, 23:45, 24:15",
    "23:30, 00:00, 23:30, 24:00",
    "00:00, 00:30, 24:00, 24:30"
  })
  void aWindowPassesMidnight(String from, String to, String start, String end) throws IOException {
    Timing timing = load(ROAD, NIGHT, "run.from=" + from, "run.to=" + to).timing();

    assertThat(TimeOfDay.format(timing.startS())).isEqualTo(start);
    assertThat(TimeOfDay.format(timing.endS())).isEqualTo(end);
  }

  @ParameterizedTest
  @CsvSource({"'" + NIGHT + "'", "'0:00,900\n12:00,900\n24:00,900\n'"})
  void incidentsAndFaultsFallOnTheDayOfTheRun(String rows) throws IOException {
    String incident = "incidents=[{ at = \"00:05\", for = 5m, segment = a, lanes = [1] }]";
    Scenario night = load(ROAD, rows, "run.from=23:45", "run.to=00:15", incident);
    String plan =
        """
        faults = [{ at = "00:05", kind = dead, target = a }
                  { at = "00:05", for = 2m, kind = stuck, target = a.1 }]
        """;

    assertThat(night.incidents()).extracting(Incident::startS).containsExactly(86_700);
    assertThat(FaultPlan.of(HoconFile.parse("plan", plan), night).schedule(1))
        .extracting(Fault::fromS)
        .containsExactly(86_700, 86_700);
  }

  @Test
  void aRunMayNotCoverAGapAndTheAdviceWorks() throws IOException {
    assertThatThrownBy(() -> load(ROAD, TWO_PEAKS))
        .hasMessageContainingAll(
            "d.csv, line 4: there is a gap from 07:10 to 16:00", "--to 07:10 or --from 16:00");
    assertThat(load(ROAD, TWO_PEAKS, "run.to=07:10").timing().steps()).isEqualTo(5);
    assertThat(load(ROAD, TWO_PEAKS, "run.from=16:00").timing().steps()).isEqualTo(5);
  }

  @Test
  void aStoredScenarioWithAGapOpensAsItRan() throws IOException {
    Scenario stored = Scenarios.loadStored(write(ROAD, TWO_PEAKS));

    assertThat(stored.timing().endS()).isEqualTo(16 * 3600 + 600);
    assertThat(stored.warnings()).singleElement().asString().contains("gap from 07:10");
    assertThat(Scenario.ofStored(stored.bundle()).timing()).isEqualTo(stored.timing());
  }

  @Test
  void aFormulaWithoutItsResultIsRefusedByItsCell() throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve("d.xlsx"));
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("AM");
      sheet.value(0, 0, "time");
      sheet.value(0, 1, "main");
      sheet.value(1, 0, "7:00");
      sheet.formula(1, 1, "12*75");
    }

    assertThatThrownBy(() -> load(ROAD.replace("d.csv", "d.xlsx"), ""))
        .hasMessageContaining("sheet AM, line 2, column main: this formula was never calculated");
  }

  @ParameterizedTest
  @CsvSource({"501, 300, 501 on-ramps", "41, 50000, over 2050 km"})
  void aRoadBeyondTheLimitIsRefusedBeforeItsDemandIsRead(int ramps, int lengthM, String message) {
    String segments =
        IntStream.range(0, ramps)
            .mapToObj(m -> "{id=s%s,length=%s,lanes=2,on-ramp.id=r%1$s}".formatted(m, lengthM))
            .collect(Collectors.joining("\n", "corridor.segments = [", "]"));

    assertThatThrownBy(() -> load(ROAD + segments, ""))
        .hasMessageContainingAll("line 3", message, "500 of each and 2000 km");
  }

  @ParameterizedTest
  @CsvSource({
    "control.cycle=700",
    "control.sample=70",
    "control.step=null",
    "run.from=00:20",
    "demand=null",
    "limits=3",
    "typo=null"
  })
  void aBadFlagIsBlamedItself(String assignment) {
    String road = ROAD + "control { step = 300s }, run.to = \"00:15\", limits.min-speed = 60";

    assertThatThrownBy(() -> load(road, NIGHT, assignment))
        .hasMessageStartingWith("--set " + assignment + ": ");
  }

  @Test
  void aBundleKnowsWhereEachSettingCameFrom() throws IOException {
    Scenario sent = load(ROAD + "custom.b = x", NIGHT, "custom.a=y");
    Scenario received =
        Scenario.of(sent.with("road", HoconFile.parse("--set c", "custom.c=z")).bundle());

    assertThat(received.settings().error("custom.a", ""))
        .hasMessageStartingWith("--set custom.a=y:");
    assertThat(received.settings().error("custom.b", ""))
        .hasMessageContaining("road.conf, line 3:");
    assertThat(received.settings().error("custom.c", "")).hasMessageStartingWith("--set c:");
    assertThat(received.settings().error("control.step", "")).hasMessageStartingWith("road:");
  }

  @Test
  void anEmptyScenarioIsBlamedItself() {
    assertThatThrownBy(() -> load("", ""))
        .hasMessageStartingWith(folder.resolve("road.conf") + ": corridor.segments is missing");
  }

  private Scenario load(String road, String rows, String... assignments) throws IOException {
    return Scenarios.load(write(road, rows).toString(), assignments);
  }

  private Path write(String road, String rows) throws IOException {
    Files.writeString(folder.resolve("d.csv"), "time,main\n" + rows);
    return Files.writeString(folder.resolve("road.conf"), road);
  }
}
