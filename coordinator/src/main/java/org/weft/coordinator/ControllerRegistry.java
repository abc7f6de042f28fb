package org.weft.coordinator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import org.weft.model.control.Controller;
import org.weft.model.control.ControllerProvider;
import org.weft.model.input.BadInputException;
import org.weft.model.road.Actuator;
import org.weft.model.scenario.Scenario;

/** The controllers on the class path, Weft's own and the user's. */
public final class ControllerRegistry {
  private static final Map<String, ControllerProvider> BY_NAME = load();

  private ControllerRegistry() {}

  /** Their names. */
  public static List<String> names() {
    return List.copyOf(BY_NAME.keySet());
  }

  /**
   * A controller for one run.
   *
   * @throws BadInputException if this node has none of that name, or its settings are wrong
   */
  public static Controller create(String name, Scenario scenario, long seed) {
    ControllerProvider provider = BY_NAME.get(name);
    if (provider == null) {
      throw new BadInputException(
          "controller " + name, "is not on every node. Put its jar on each node's class path.");
    }
    return provider.create(scenario, seed);
  }

  /** Whether a controller that is on the class path commands a device. */
  public static boolean drives(String name, Actuator device) {
    return Objects.requireNonNull(BY_NAME.get(name)).drives(device);
  }

  private static Map<String, ControllerProvider> load() {
    Map<String, ControllerProvider> providers = new LinkedHashMap<>();
    for (ControllerProvider provider : ServiceLoader.load(ControllerProvider.class)) {
      providers.putIfAbsent(provider.name(), provider);
    }
    return providers;
  }
}
