package org.weft.roads.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The road's gantry stands on A. Each object gives one note, and a plain road gives none. */
final class ObjectNotesTest {
  private static final String TRAFFIC = "<flow id='f' route='r' end='600' vehsPerHour='900'/>";

  @TempDir private static Path shared;
  private static Path net;
  @TempDir private Path folder;

  @BeforeAll
  static void buildNetwork() throws IOException {
    net = new TestMotorway().weave().build(shared);
  }

  @Test
  void harmlessObjectsAndOptionsGiveNoNote() throws IOException {
    String objects =
        """
        <e2Detector id="d" lane="A_0" pos="9" length="9" file="out.xml"/>
        <vType id="t" speedFactor="normc(1,0.1,0.2,2)"><param key="has.rerouting.device" value="false"/>
        <param key="has.emissions.device" value="true"/></vType>
        """;
    String options =
        "<max-depart-delay v='-1'/><tripinfo-output v='t.xml'/><lateral-resolution v='0.8'/>";

    assertThat(notes(net, objects, options)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <variableSpeedSign id='own' lanes='D_0 A_1'/> | under a gantry
          <variableSpeedSign id='own' lanes='D_0'/> | change speed limits
          <calibrator id='own' lane='A_2'><flow begin='0' speed='9'/></calibrator> | under a gantry
          <calibrator id='own' edge='A'><flow begin='0' end='9' vehsPerHour='9'/></calibrator> | forecast includes
          <calibrator id='own' edge='A' vTypes='t'><flow begin='0' vehsPerHour='9'/></calibrator> | leaves out
          <calibrator id='own' edge='B'><flow begin='0' type='t'/></calibrator> | change the type
          <rerouter id='own'><interval><closingLaneReroute id='B_0'/></interval></rerouter> | close roads or lanes
          <rerouter id='own'><interval><destProbReroute id='X'/></interval></rerouter> | another route
          <rerouter id='own' file='detour.xml'/> | another route
          <vaporizer id='own' begin='0' end='9'/> | Vaporizers remove
          <vehicle id='own' depart='0'><route edges='A B W D'><stop lane='W_0'/></route></vehicle> | at stops
          <route id='own' edges='A B'><stop lane='B_0' speed='5'/></route> | at stops
          <route id='own' edges='A B' repeat='3'/> | first lap
          <flow id='own' route='r' end='9' number='1' arrivalSpeed='0'/> | arrival speed
          <flow id='own' route='r' end='9' number='1' insertionChecks='none'/> | safety checks
          <vehicle id='own' route='r' depart='triggered'/> | wait for a trigger
          <trip id='own' from='A' to='D' depart='0'/> | as they depart
          <person id='own'><personTrip from='A' to='D' modes='public car'/></person> | vehicle of their own
          <vType id='own' speedFactor='norm(1.2,0.1)'/> | exceed a sign
          <vType id='own' jmDriveAfterRedTime='3'/> | red lights
          <vType id='own'><param key='has.bluelight.device' value='true'/></vType> | blue light
          <vType id='own'><param key='has.taxi.device' value='1'/></vType> | taxis
          <vType id='own'><param key='has.glosa.device' value='true'/></vType> | changes their speed
          <vType id='own'><param key='device.rerouting.probability' value='0.3'/></vType> | change their routes
          <wautJunction wautID='own' junctionID='light'/> | switch signal programs
          """)
  void anObjectIsNamedWithWhatItDoes(String object, String effect) throws IOException {
    Files.writeString(
        folder.resolve("detour.xml"), "<add><interval><routeProbReroute id='r'/></interval></add>");

    assertThat(notes(net, object, ""))
        .singleElement()
        .asString()
        .contains(effect)
        .endsWith(": own.");
  }

  @ParameterizedTest
  @CsvSource({
    "max-depart-delay, 0, wait to enter",
    "max-num-vehicles, 50, however many are on the road",
    "time-to-teleport.remove, true, is not removed",
    "load-state, state.xml, empty road",
    "tls.all-off, true, run their programs",
    "collision.action, remove, are removed",
    "device.rerouting.probability, 0.5, control may change their routes",
    "random-depart-offset, 60, depart later",
    "device.glosa.probability, 1, SUMO's default"
  })
  void anOptionIsNamedWithWhatBecomesOfIt(String option, String value, String effect)
      throws IOException {
    assertThat(notes(net, "", "<%s value='%s'/>".formatted(option, value)))
        .singleElement()
        .asString()
        .contains(option, effect);
  }

  @Test
  void aClassLimitIsNamedWithItsType() throws IOException {
    String type = "<type id='mw'><restriction vClass='truck' speed='22'/></type>";
    Path typed =
        Files.writeString(
            folder.resolve("typed.net.xml"),
            Files.readString(net).replace("<edge id=\"A\"", type + "<edge type='mw' id='A'"));

    assertThat(notes(typed, "", "")).singleElement().asString().endsWith(": mw (truck).");
    assertThat(notes(net, type, "")).singleElement().asString().endsWith(": mw (truck).");
  }

  private List<String> notes(Path network, String objects, String options) throws IOException {
    String additional = "<route id='r' edges='U A B W D'/>" + objects;
    Path sumocfg = TestMotorway.configure(folder, network, TRAFFIC, additional, options);
    return TestMotorway.propose(sumocfg, ImportOptions.DEFAULT).notes();
  }
}
