package org.weft.api.study;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.weft.model.fault.Fault;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Scenarios;
import org.weft.model.store.Digest;
import org.weft.model.table.CsvWriter;

/** What a sweep varies. */
public sealed interface SweepAxis {
  /** The tables' column that holds a point's condition. */
  String column();

  /** The points on one road. The first is the reference. */
  List<Point> pointsOn(Scenario road);

  /** What the summary says of it. */
  Map<String, String> facts();

  /**
   * One point of a sweep.
   *
   * @param condition what the tables call it
   * @param folder the name of its folder
   * @param changes its settings
   * @param fault its fault, which lasts for the whole run
   */
  record Point(String condition, String folder, Config changes, Optional<LastingFault> fault) {}

  /** A fault's kind and target, as a fault plan has them. */
  record LastingFault(Fault.Kind kind, String target) {}

  /**
   * The share of the agents that fail.
   *
   * @param kind how they fail
   * @param percents from 0 to 100
   */
  record Shares(Fault.Kind kind, List<Integer> percents) implements SweepAxis {
    /** Checks the shares. */
    public Shares {
      if (percents.isEmpty()) {
        throw new BadInputException("--shares", "give at least one, such as 0,50,100.");
      }
      percents.forEach(percent -> ExperimentSpec.checkRange("--shares", percent, 0, 100));
    }

    @Override
    public String column() {
      return "failed_share";
    }

    @Override
    public List<Point> pointsOn(Scenario road) {
      return new TreeSet<>(percents)
          .stream()
              .map(
                  percent ->
                      new Point(
                          CsvWriter.format(percent / 100.0),
                          "failed-" + percent,
                          ConfigFactory.empty(),
                          Optional.of(new LastingFault(kind, percent + "%"))))
              .toList();
    }

    @Override
    public Map<String, String> facts() {
      return Map.of("fault", Settings.nameOf(kind));
    }
  }

  /**
   * One setting.
   *
   * @param key its key, as for {@code --set}
   * @param values each as for {@code --set}
   */
  record Setting(String key, List<String> values) implements SweepAxis {
    /** Checks that there is something to compare. */
    public Setting {
      values = values.stream().map(String::strip).distinct().toList();
      if (key.isBlank() || values.size() < 2 || values.contains("")) {
        throw new BadInputException(
            "--vary", "give a key and two or more values, such as fleet.hdv-compliance=1,0.5.");
      }
    }

    @Override
    public String column() {
      return "value";
    }

    @Override
    public List<Point> pointsOn(Scenario road) {
      return values.stream().map(this::point).toList();
    }

    @Override
    public Map<String, String> facts() {
      return Map.of("key", key);
    }

    private Point point(String value) {
      String assignment = key + "=" + value;
      Config change = Scenarios.parseAssignment("--vary " + assignment, assignment);
      return new Point(
          value, folderName("value " + value), HoconFile.resolve(change), Optional.empty());
    }
  }

  /**
   * Each gantry and each meter in turn.
   *
   * @param kind its fault; without one it is removed
   */
  record Devices(Optional<Fault.Kind> kind) implements SweepAxis {
    @Override
    public String column() {
      return "device";
    }

    @Override
    public List<Point> pointsOn(Scenario road) {
      Point intact = new Point("none", "intact", ConfigFactory.empty(), Optional.empty());
      return Stream.concat(Stream.of(intact), Device.on(road.corridor()).stream().map(this::point))
          .toList();
    }

    @Override
    public Map<String, String> facts() {
      return kind.map(fault -> Map.of("fault", Settings.nameOf(fault))).orElse(Map.of());
    }

    private Point point(Device device) {
      return new Point(
          device.name(),
          folderName(kind.map(Settings::nameOf).orElse("without") + " " + device.name()),
          kind.isPresent() ? ConfigFactory.empty() : device.removal(),
          kind.map(fault -> new LastingFault(fault, device.id())));
    }
  }

  /** The words with hyphens. Where a file system might confuse two names, a digest parts them. */
  private static String folderName(String words) {
    int longest = 32;
    String name = words.replace(' ', '-');
    if (name.length() <= longest && words.matches("([a-z]+ ){1,2}[a-z0-9._-]+")) {
      return name;
    }
    String plain = name.replaceAll("[^A-Za-z0-9._-]", "_");
    return plain.substring(0, Math.min(longest, plain.length()))
        + "-"
        + Digest.of(words).substring(0, 6);
  }
}
