package org.weft.roads.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.weft.environment.plant.TestScenarios;
import org.weft.environment.sumo.Sumo;
import org.weft.environment.sumo.SumoPlant;
import org.weft.model.control.Limits;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;

/** What becomes of an imported scenario when its project is moved, copied or edited. */
final class EditedProjectTest {
  private static final List<String> FILES =
      List.of("road.net.xml", "road.rou.xml", "road.add.xml", "more.xml", "road.sumocfg");

  @TempDir private static Path shared;
  private static Path net;
  @TempDir private Path folder;
  private Path project = Path.of("");

  @BeforeAll
  static void buildNetwork() throws IOException {
    net = new TestMotorway().weave().build(shared);
  }

  @BeforeEach
  void importProject() throws IOException {
    project = Files.createDirectory(folder.resolve("first"));
    Files.copy(net, project.resolve("road.net.xml"));
    Files.writeString(project.resolve("more.xml"), "<routes>\n<vType id='t' tau='1'/></routes>");
    TestMotorway.configure(
        project,
        Path.of("road.net.xml"),
        "<include href='more.xml'/><flow id='f' route='r' vehsPerHour='2400' departLane='free'/>",
        "<route id='r' edges='A B W D'/>",
        "<end value='120'/>");
    importInto(project.resolve("road"));
  }

  @Test
  void aMovedProjectRunsItsOwnRoutes() throws IOException {
    project = Files.move(project, folder.resolve("second"));
    edit("road.rou.xml", "2400", "1200");
    Scenario scenario = load();

    try (Sumo sumo = new Sumo();
        SumoPlant plant = sumo.open(scenario, 1001)) {
      TestScenarios.run(plant, scenario, Limits.of(scenario).open());
      assertThat(plant.tally().demanded()).isEqualTo(40);
    }
    assertThat(Files.readString(project.resolve("road/scenario.conf")))
        .doesNotContain(folder.toString());
  }

  @Test
  void aNetworkInAFixedPlaceIsFoundFromAnyDepth() throws IOException {
    edit("road.sumocfg", "road.net.xml", net.toString());
    importInto(project.resolve("road"));
    project = Files.move(project, Files.createDirectory(folder.resolve("deep")).resolve("second"));

    assertThat(load().warnings()).isEmpty();
  }

  @Test
  void aScenarioBehindASymbolicLinkFindsItsFiles() throws IOException {
    Path elsewhere = Files.createDirectories(folder.resolve("a/b"));
    Path link = Files.createSymbolicLink(project.resolve("link"), elsewhere);

    assertThat(Scenarios.load(importInto(link).toString()).warnings()).isEmpty();
    assertThat(Scenarios.load(elsewhere.toString()).warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"road.rou.xml, 2400, 1200", "road.add.xml, W D, W X", "more.xml, '''1''', '''2'''"})
  void editedTrafficKeepsTheModelsFromRunningTheOld(String file, String text, String replacement)
      throws IOException {
    edit(file, text, replacement);

    assertThat(load().warnings()).singleElement().asString().contains(file, "import again");
    for (Scenario scenario : List.of(load(), Scenario.of(load().bundle()))) {
      assertThatThrownBy(() -> scenario.arrivingDemand(1))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll(file, "import again");
    }
    importInto(project.resolve("road"));
    assertThat(load().warnings()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"road.net.xml, 27.78, 22.22", "road.sumocfg, 120, 600"})
  void anEditedNetworkOrConfigurationIsRefused(String file, String text, String replacement)
      throws IOException {
    edit(file, text, replacement);

    assertThatThrownBy(this::load)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(file, "import again");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r"})
  void otherLineEndingsAreNoEdit(String ending) throws IOException {
    for (String file : FILES) {
      edit(file, "\n", ending);
    }

    assertThat(load().warnings()).isEmpty();
    assertThat(load().arrivingDemand(1).entryFlow(0, 0)).isEqualTo(2400);
  }

  @Test
  void aScenarioWithAbsolutePathsAndNoRecordStillOpens() throws IOException {
    Path file = project.resolve("road/scenario.conf");
    Files.writeString(
        file,
        Files.readString(file)
            .replaceAll("(?s)imported \\{.*?}", "")
            .replaceAll("(?m)^  (configuration|begin|end|warnings) = .*$", "")
            .replace("\"../", "\"" + project + "/"));
    edit("road.rou.xml", "2400", "1200");

    assertThat(load().arrivingDemand(1).entryFlow(0, 0)).isEqualTo(2400);
  }

  @Test
  void whatBearsOnARunIsAWarningOfTheScenario() throws IOException {
    edit("road.sumocfg", "<end", "<max-depart-delay value='5'/><end");
    importInto(project.resolve("road"));

    assertThat(load().warnings())
        .singleElement()
        .asString()
        .startsWith("road.sumocfg: The option max-depart-delay does not carry over");
  }

  private Path importInto(Path out) throws IOException {
    return TestMotorway.propose(project.resolve("road.sumocfg"), ImportOptions.DEFAULT)
        .writeTo(out);
  }

  private Scenario load() {
    return Scenarios.load(project.resolve("road").toString());
  }

  private void edit(String name, String text, String replacement) throws IOException {
    Path file = project.resolve(name);
    Files.writeString(file, Files.readString(file).replace(text, replacement));
  }
}
