package org.weft.environment.sumo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.weft.environment.sumo.network.XmlElement;
import org.weft.environment.sumo.network.XmlInput;
import org.weft.model.control.Tally;

/**
 * Runs an episode's files in the plain {@code sumo} program, whose outputs are a second opinion.
 */
public final class Replays {
  private Replays() {}

  /** The elements of SUMO's statistics, lane data and trips for the whole replay. */
  public static List<XmlElement> outputs(SumoPlant plant, Path folder) throws IOException {
    return outputs(plant, folder, "<laneData id='all' file='lanes.xml'/>");
  }

  /** The same, with what some detectors write to {@code lanes.xml} in place of the lane data. */
  static List<XmlElement> outputs(SumoPlant plant, Path folder, String detectors)
      throws IOException {
    Path replay = Files.createTempDirectory(folder, "replay");
    for (Map.Entry<String, byte[]> file : plant.files().entrySet()) {
      Files.write(replay.resolve(file.getKey()), file.getValue());
    }
    Files.writeString(replay.resolve("lanes.add.xml"), "<a>" + detectors + "</a>");
    List<XmlElement> options = new ArrayList<>();
    XmlInput.read("replay", plant.files().get(SumoPlant.REPLAY_CONFIGURATION), options::add);
    List<String> additional =
        List.of(find(options, "additional-files").text("value"), "lanes.add.xml");
    SumoInstallation.find()
        .run(
            "sumo",
            replay,
            List.of(
                "--configuration-file=" + SumoPlant.REPLAY_CONFIGURATION,
                "--statistic-output=statistics.xml",
                "--tripinfo-output=trips.xml",
                "--tripinfo-output.write-unfinished",
                "--device.emissions.probability=1",
                "--precision=4",
                "--additional-files=" + String.join(",", additional)));
    List<XmlElement> elements = new ArrayList<>();
    for (String name : List.of("statistics.xml", "lanes.xml", "trips.xml")) {
      XmlInput.read(name, Files.readAllBytes(replay.resolve(name)), elements::add);
    }
    return elements;
  }

  /** Checks that SUMO's own statistics have a tally's counts. */
  static void assertAgrees(Tally tally, List<XmlElement> replay) {
    XmlElement vehicles = find(replay, "vehicles");
    assertThat(vehicles.number("running")).isEqualTo(tally.onRoad());
    assertThat(vehicles.number("waiting")).isEqualTo(tally.waiting());
    assertThat(vehicles.number("inserted")).isEqualTo(tally.arrived() + tally.onRoad());
    assertThat((long) find(replay, "teleports").number("total")).isEqualTo(tally.teleports());
    assertThat((long) find(replay, "safety").number("collisions")).isEqualTo(tally.collisions());
  }

  /** One element for each vehicle that entered. */
  static List<XmlElement> trips(List<XmlElement> replay) {
    return replay.stream().filter(element -> element.name().equals("tripinfo")).toList();
  }

  /** The first element with a name or an id. */
  public static XmlElement find(List<XmlElement> elements, String nameOrId) {
    return elements.stream()
        .filter(each -> each.name().equals(nameOrId) || each.textOrEmpty("id").equals(nameOrId))
        .findFirst()
        .orElseThrow();
  }
}
