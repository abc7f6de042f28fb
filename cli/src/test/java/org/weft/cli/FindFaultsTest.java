package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;
import static org.weft.cli.Commands.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.weft.model.store.LockedFolder;

class FindFaultsTest {
  private static final String TIME = "total_time_spent_veh_h";
  private static final String ROAD = "weave --plant lmetanet --from 07:06 --to 07:44";
  private static final String SEARCH =
      "find-faults " + ROAD + " --controller feedback --search-seeds 1 --seeds 2 --out %s";

  @TempDir Path folder;

  @Test
  void writesAPlanThatCostsWhatTheReportSaysAndGoesOnFromItsTrials() throws IOException {
    Path out = folder.resolve("search");
    succeed(SEARCH + " --evaluations 12", out);
    Map<Path, FileTime> trials = timesOfFilesIn(out.resolve("trials"));
    List<String> first = Files.readAllLines(out.resolve("plans.csv"));

    succeed(SEARCH + " --evaluations 44", out);

    assertThat(timesOfFilesIn(out.resolve("trials"))).containsAllEntriesOf(trials);
    assertThat(Files.readAllLines(out.resolve("plans.csv")))
        .hasSize(45)
        .startsWith(first.toArray(String[]::new));
    Path again = folder.resolve("again");
    succeed(
        "run " + ROAD + " --controller feedback --seed 2 --faults %s --out %s",
        out.resolve("worst.conf"),
        again);
    assertThat(summary(again).path(TIME))
        .isEqualTo(summary(out.resolve("worst/seed-2")).path(TIME));
    assertThat(summary(again).path(TIME))
        .isNotEqualTo(summary(out.resolve("healthy/seed-2")).path(TIME));
    assertThat(summary(out).at("/faults/0/adds").asDouble()).isPositive();
    assertThat(out.resolve("report.html")).content().contains("of 44 plans");
    assertThat(refuse(SEARCH + " --measure max_wait_s", out)).contains("other flags");
    assertThat(refuse(SEARCH + " --evaluations 12", out)).contains("more evaluations");
    Files.writeString(out.resolve("worst.conf"), "faults = []");
    assertThat(refuse(SEARCH, out)).contains("worst.conf", "has changed");
  }

  @ParameterizedTest
  @CsvSource({
    "--measure risk, Choose from",
    "--measure conflicts, is not measured on lmetanet",
    "--max-faults 0, from 1 to 10",
    "--set corridor.segments.ws1.on-ramp.metered=false --set corridor.segments.s3.gantry=false, controls nothing"
  })
  void refusesASearchThatCanFindNothing(String flags, String problem) {
    assertThat(refuse(SEARCH + " " + flags, folder)).contains(problem);
  }

  private static Map<Path, FileTime> timesOfFilesIn(Path folder) throws IOException {
    Map<Path, FileTime> times = new HashMap<>();
    for (String name : LockedFolder.namesIn(folder)) {
      times.put(folder.resolve(name), Files.getLastModifiedTime(folder.resolve(name)));
    }
    return times;
  }
}
