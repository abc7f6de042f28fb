package org.weft.environment.sumo;

import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.weft.environment.sumo.child.Request;
import org.weft.environment.sumo.driver.DriverKind;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.scenario.Scenario;

/** A scenario's {@code sumo} block, which the defaults file explains. */
record SumoSettings(
    DriverKind driver,
    Request.Rules rules,
    int teleportAfterS,
    boolean keepsFcd,
    Duration deadline,
    int recycleAfter) {
  /** The environment variable that overrides {@code sumo.driver} on one machine. */
  static final String DRIVER_VARIABLE = "WEFT_SUMO_DRIVER";

  static SumoSettings of(Scenario scenario) {
    Settings sumo = scenario.settings().block("sumo");
    long stepMs = sumo.duration("step").toMillis();
    if (1000 % stepMs != 0) {
      throw sumo.error("step", "must divide a second, as 1s, 0.5s and 0.1s do.");
    }
    DriverKind driver = sumo.choice("driver", DriverKind.class);
    return new SumoSettings(
        overridden(driver, System.getenv(DRIVER_VARIABLE)),
        new Request.Rules(
            stepMs / 1000.0,
            sumo.duration("yellow").toMillis() / 1000.0,
            sumo.duration("conflict-time").toMillis() / 1000.0,
            sumo.number("hard-brake", 0.1, 20)),
        sumo.seconds("teleport-after"),
        sumo.flag("fcd"),
        sumo.duration("deadline"),
        sumo.integer("recycle-after", 1, 1_000_000));
  }

  private static DriverKind overridden(DriverKind driver, @Nullable String name) {
    if (name == null || name.isEmpty()) {
      return driver;
    }
    return Arrays.stream(DriverKind.values())
        .filter(kind -> kind.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    DRIVER_VARIABLE, "must be libsumo or traci, not \"" + name + "\"."));
  }
}
