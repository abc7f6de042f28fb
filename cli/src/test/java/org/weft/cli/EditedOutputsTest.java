package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No command writes over a user's edits. */
class EditedOutputsTest {
  private static final String SHORT = " weave --plant lmetanet --to 07:04";
  private static final String COMPARE = "compare" + SHORT + " --controllers none --seeds 1";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "roads --count 1, road-1-0001.conf",
    "roads --count 1, road-1-0001.csv",
    "run" + SHORT + " --controller none, scenario/scenario.conf",
    COMPARE + ", none/seed-1/commands.csv"
  })
  void overwritingStopsAtAnEditedFile(String command, String file) throws IOException {
    assertKeeps(command + " --overwrite", file);
  }

  @ParameterizedTest
  @CsvSource({"scenario.conf", "demand.csv"})
  void anImportKeepsItsEditedFiles(String file) throws IOException {
    Path city = ReleasedFilesTest.RELEASE.resolve("imported/city");
    Path configuration =
        Files.writeString(
            folder.resolve("city.sumocfg"),
            """
            <configuration><input>
              <net-file value="%s"/><route-files value="%s"/>
            </input></configuration>
            """
                .formatted(city.resolve("city.net.xml"), city.resolve("city.rou.xml")));

    assertKeeps(
        "import " + configuration + " --first-edge main1 --last-edge main4 --overwrite", file);
  }

  @Test
  void aResumedComparisonKeepsItsEditedScenario() throws IOException {
    assertKeeps(COMPARE, "scenario/scenario.conf");
  }

  private void assertKeeps(String command, String name) throws IOException {
    Path out = folder.resolve("out");
    succeed(command + " --out %s", out);
    succeed(command + " --out %s", out);
    String edit = "\nfleet.cav-share = 0.123\n";
    Path file = Files.writeString(out.resolve(name), edit, StandardOpenOption.APPEND);

    assertThat(refuse(command + " --out %s", out)).contains(file + ": has changed");
    assertThat(file).content().endsWith(edit);
  }
}
