package org.weft.roads.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.weft.environment.sumo.network.SumoOptions;

/** Names the options of a configuration that change the traffic, and what becomes of each. */
final class OptionNotes {
  /** Options that Weft reads itself, or that cannot change the traffic. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "net-file|(route|additional)-files|begin|end|step-length|seed|random|verbose|start|delay"
              + "|.*(output|log|dump|gui|warnings|validation|precision|window|save-|threads).*"
              + "|quit-on-end|human-readable-time|summary|tripinfo|vehroutes.*"
              + "|device\\.(emissions|fcd|ssm|tripinfo|vehroute|bt).*");

  private static final Map<String, String> WITHOUT_OPTION =
      Map.of(
          "max-depart-delay", "vehicles wait to enter however long it takes, and are counted",
          "max-num-vehicles", "vehicles enter however many are on the road",
          "max-num-teleports", "a run goes on however many vehicles teleport",
          "time-to-teleport.remove", "a vehicle that is stuck moves ahead, and is not removed",
          "load-state", "a run starts on an empty road, without the saved vehicles",
          "tls.all-off", "traffic lights run their programs",
          "mesosim", "runs are microscopic",
          "weight-files", "trips are routed without your travel times",
          "remote-port", "your TraCI client does not run, so what it adds or changes is missing");

  private static final Map<String, String> WITH_OPTION =
      Map.of(
          "device.rerouting.probability",
              "vehicles reroute by travel time, so control may change their routes. The forecast"
                  + " counts the routes as written",
          "device.rerouting.explicit",
              "the named vehicles reroute by travel time. The forecast counts the routes as written",
          "weights.random-factor", "trips take other routes than the forecast's fastest",
          "random-depart-offset", "vehicles depart later than the forecast has them",
          "ignore-route-errors", "vehicles with a broken route are dropped or teleported",
          "time-to-teleport.highways", "vehicles that wait on the wrong lane teleport early",
          "time-to-teleport.disconnected", "vehicles with a broken route teleport early",
          "emergency-insert", "vehicles enter where they must brake hard, instead of waiting");

  private OptionNotes() {}

  static void add(SumoConfiguration configuration, ImportNotes notes) {
    List<String> dropped = new ArrayList<>();
    configuration
        .options()
        .forEach(
            (name, value) -> {
              boolean isOn = SumoConfiguration.isOn(value);
              if (isOn && WITH_OPTION.containsKey(name)) {
                notes.warn(
                    "The option %s carries over: %s.".formatted(name, WITH_OPTION.get(name)));
              } else if (name.equals("collision.action") && value.equals("remove")) {
                notes.warn(
                    "The option collision.action carries over: vehicles that collide are removed,"
                        + " and their time spent ends there.");
              } else if (WITHOUT_OPTION.containsKey(name)) {
                if (isOn || (name.startsWith("max-") && !value.startsWith("-"))) {
                  notes.warn(
                      "The option %s does not carry over: %s."
                          .formatted(name, WITHOUT_OPTION.get(name)));
                }
              } else if (!SumoOptions.KEPT.contains(name) && !HARMLESS.matcher(name).matches()) {
                dropped.add(name);
              }
            });
    notes.warn("Runs use SUMO's default for these options, which do not carry over", dropped);
    if (!configuration.hasUsableStep()) {
      notes.warn("Your step-length does not divide a second, so the step is 1 s.");
    }
  }
}
