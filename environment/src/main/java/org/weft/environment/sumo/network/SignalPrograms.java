package org.weft.environment.sumo.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The program that each traffic light starts with, which is the one that SUMO loaded last. */
final class SignalPrograms implements XmlInput.Visitor {
  private final Map<String, List<String>> statesBySignal = new HashMap<>();
  private List<String> states = new ArrayList<>();
  private String signal = "";

  @Override
  public void begin(XmlElement element) {
    if (element.name().equals("tlLogic")) {
      signal = element.text("id");
      states = new ArrayList<>();
    } else if (element.name().equals("phase")) {
      // A program without phases only changes the offset of an earlier one.
      states.add(element.text("state"));
      statesBySignal.put(signal, states);
    }
  }

  /** How many letters a light's state has. */
  int linkCount(String id) {
    return statesOf(id).stream().mapToInt(String::length).findFirst().orElse(0);
  }

  /** Whether some phase shows a connection anything but green or a dark signal. */
  boolean stops(Connection link) {
    int index = link.linkIndex();
    return statesOf(link.signal()).stream()
        .filter(state -> index >= 0 && index < state.length())
        .anyMatch(state -> "GgOo".indexOf(state.charAt(index)) < 0);
  }

  private List<String> statesOf(String id) {
    return statesBySignal.getOrDefault(id, List.of());
  }
}
