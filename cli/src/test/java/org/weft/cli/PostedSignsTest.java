package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.weft.cli.Commands.column;
import static org.weft.cli.Commands.numbers;
import static org.weft.cli.Commands.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run's tables say that its signs showed, and why. */
class PostedSignsTest {
  private static final Path ROAD =
      Path.of(System.getProperty("weft.home"), "cli/src/test/resources/posted-signs");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"mpc-stmappo", "stmappo", "random --set limits.unit=mph"})
  void everyRowAddsUp(String controller) throws IOException {
    Path faults = folder.resolve("faults.conf");
    Files.writeString(
        faults,
        """
        faults = [
          { kind = garbage, target = all-agents, probability = 0.2 }
          { at = "07:10", for = 6m, kind = stuck, target = u2.2 }
        ]
        """);
    Path out = folder.resolve("out");
    succeed(
        "run %s --plant micro --faults %s --out %s --controller " + controller, ROAD, faults, out);

    Path commands = out.resolve("commands.csv");
    Path guard = out.resolve("guard.csv");
    double[] baseline = numbers(commands, "baseline");
    double[] residual = numbers(commands, "residual");
    double[] applied = numbers(commands, "applied");
    double[] guardWanted = numbers(guard, "wanted");
    double[] guardApplied = numbers(guard, "applied");
    List<String> keys = keysOf(commands);
    List<String> changed = keysOf(guard);
    assertThat(changed).doesNotHaveDuplicates().hasSizeBetween(1, keys.size() - 1);
    for (int row = 0; row < keys.size(); row++) {
      int change = changed.indexOf(keys.get(row));
      assertThat(baseline[row] + residual[row])
          .as(keys.get(row))
          .isCloseTo(change < 0 ? applied[row] : guardWanted[change], within(1e-5));
      if (change >= 0) {
        assertThat(guardApplied[change]).isEqualTo(applied[row]);
      }
    }
  }

  @Test
  void onlyALoweredSignShowsALimit() throws IOException {
    succeed(
        "run %s --plant lmetanet --controller random --set corridor.speed-limit=144 --out %s",
        ROAD, folder);

    Path commands = folder.resolve("commands.csv");
    List<String> kinds = column(commands, "kind");
    List<String> applied = column(commands, "applied");
    List<String> shown = column(commands, "shown");
    for (int row = 0; row < shown.size(); row++) {
      boolean lowered = kinds.get(row).equals("limit") && !applied.get(row).equals("144");
      assertThat(shown.get(row)).isEqualTo(lowered ? applied.get(row) : "").matches("(\\d+0)?");
    }
    assertThat(shown).contains("130");
  }

  @Test
  void signsAreBlankWithoutControl() throws IOException {
    succeed(
        "run %s --plant lmetanet --controller none --set corridor.speed-limit=144 --out %s",
        ROAD, folder);

    assertThat(column(folder.resolve("commands.csv"), "applied")).containsOnly("144", "1");
    assertThat(column(folder.resolve("commands.csv"), "shown")).containsOnly("");
  }

  @Test
  void signsInMphShowMph() throws IOException {
    succeed(
        "run %s --plant lmetanet --controller random --set limits.unit=mph --out %s", ROAD, folder);

    assertThat(column(folder.resolve("commands.csv"), "shown"))
        .contains("40")
        .isSubsetOf("", "25", "30", "35", "40", "45", "50", "55", "60");
  }

  private static List<String> keysOf(Path table) throws IOException {
    List<String> times = column(table, "time_s");
    List<String> actuators = column(table, "actuator");
    return IntStream.range(0, times.size())
        .mapToObj(row -> times.get(row) + " " + actuators.get(row))
        .toList();
  }
}
