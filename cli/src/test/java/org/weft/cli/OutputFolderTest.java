package org.weft.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.weft.cli.Commands.attempt;
import static org.weft.cli.Commands.refuse;
import static org.weft.cli.Commands.succeed;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No result is lost, and none is labelled as another. */
class OutputFolderTest {
  private static final String SHORT = " --plant lmetanet --to 07:06 --out %s";
  private static final String COMPARE =
      "compare weave --controllers none,alinea --seeds %s" + SHORT;

  @TempDir Path folder;

  @Test
  void aSecondCommandIsRefusedUntilTheFirstIsKilled() throws Exception {
    try (WeftProcess first = new WeftProcess(COMPARE + " --workers 1", 10_000, folder)) {
      first.await(() -> Files.exists(folder.resolve("none/seed-1/summary.json")));

      assertThat(refuse(COMPARE + " --demand 1.2", 1, folder)).contains("in use");
      assertThat(refuse("run weave --controller none --overwrite" + SHORT, folder))
          .contains("in use");
      assertThat(refuse("train weave --controller mappo --overwrite" + SHORT, folder))
          .contains("in use");
      assertThat(refuse("certs --overwrite --out %s", folder)).contains("in use");
    }
    succeed(COMPARE, 1, folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run %s --controller none",
        "compare %s --controllers none",
        "sweep %s --controllers none",
        "train %s --controller mappo"
      })
  void overwritingSparesTheCommandsOwnScenario(String command) throws IOException {
    succeed("run weave --controller none" + SHORT, folder);
    Path kept = folder.resolve("scenario/scenario.conf");
    String text = Files.readString(kept);
    Path including =
        Files.writeString(folder.resolve("mine.conf"), "include \"scenario/scenario.conf\"");

    for (Path scenario : List.of(kept.getParent(), including)) {
      assertThat(refuse(command + " --demand 1.5 --overwrite" + SHORT, scenario, folder))
          .contains("is an input");
    }
    assertThat(kept).hasContent(text);
  }

  @Test
  void overwritingSparesTheUsersFilesAndWorksBesideThem() throws IOException {
    String run = "run weave --controller none --overwrite" + SHORT;
    Path faults = Files.writeString(folder.resolve("faults.csv"), "mine");

    assertThat(refuse(run, folder)).contains("faults.csv", "not written by Weft");
    Path renamed = Files.move(faults, folder.resolve("notes.csv"));
    succeed(run, folder);
    // As in a folder from version 0.1.0.
    for (String later : List.of(".weft-outputs", "alarms.csv", "readings.csv", "detectors.csv")) {
      Files.delete(folder.resolve(later));
    }
    succeed(run, folder);
    assertThat(renamed).hasContent("mine");
  }

  @Test
  void aComparisonGoesOnFromTheScenarioThatItKeeps() {
    succeed(COMPARE, 1, folder);

    succeed(
        "compare %s --controllers none,alinea --seeds 2" + SHORT,
        folder.resolve("scenario"),
        folder);

    assertThat(folder.resolve("alinea/seed-2/summary.json")).exists();
  }

  @ParameterizedTest
  @CsvSource({
    "'', build_digest, other, 2, another build of Weft",
    "/versions, weft, 0.0.1, 2, would mix results from weft",
    "/vehicles, demanded, 7, 1, met 7"
  })
  void runsThatDoNotCompareAreRefused(
      String block, String key, String value, int status, String message) throws IOException {
    succeed(COMPARE, 1, folder);
    Path run = folder.resolve("alinea/seed-1");
    JsonNode summary = Commands.summary(run);
    ((ObjectNode) summary.at(block)).put(key, value);
    Files.writeString(run.resolve("summary.json"), summary.toString());

    Commands.Result result = attempt(COMPARE, 2, folder);

    assertThat(result.error()).contains(message);
    assertThat(result.status()).isEqualTo(status);
  }

  @Test
  void aComparisonKeepsNoRunOfAnEditedController(@TempDir Path classes) throws Exception {
    Path example = Path.of(System.getProperty("weft.home"), "examples", "controller");
    String source = Files.readString(example.resolve("HoldBack.java"));
    List<String> compare =
        Commands.arguments("compare weave --controllers none,hold-back --seeds 1" + SHORT, folder);
    List<String> sources = List.of(source, source, source.replace("0.5", "0.2"));
    List<String> outputs = List.of("Report", "2 runs kept from before", "other code for hold-back");

    for (int i = 0; i < sources.size(); i++) {
      Path file = Files.writeString(classes.resolve("HoldBack.java"), sources.get(i));
      assertThat(
              ToolProvider.getSystemJavaCompiler()
                  .run(null, null, null, "-proc:none", file.toString()))
          .isZero();
      try (WeftProcess weft = new WeftProcess(List.of(), List.of(classes, example), compare)) {
        weft.assertEndsWith(i < 2 ? 0 : 2);
        assertThat(weft.output()).contains(outputs.get(i));
      }
    }
  }
}
