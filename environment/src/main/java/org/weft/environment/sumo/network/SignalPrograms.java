package org.weft.environment.sumo.network;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The program that each traffic light starts with, which is the one that SUMO loaded last. */
final class SignalPrograms implements XmlInput.Visitor {
  private final Map<String, List<Phase>> phasesBySignal = new HashMap<>();
  private List<Phase> phases = new ArrayList<>();
  private String signal = "";

  private record Phase(String state, double durationS) {
    boolean stops(Connection link) {
      int index = link.linkIndex();
      return index >= 0 && index < state.length() && "GgOo".indexOf(state.charAt(index)) < 0;
    }
  }

  @Override
  public void begin(XmlElement element) {
    if (element.name().equals("tlLogic")) {
      signal = element.text("id");
      phases = new ArrayList<>();
    } else if (element.name().equals("phase")) {
      // A program without phases only changes the offset of an earlier one.
      double durationS = element.has("duration") ? element.timeS("duration") : 0;
      phases.add(new Phase(element.text("state"), durationS));
      phasesBySignal.put(signal, phases);
    }
  }

  /** How many letters a light's state has. */
  int linkCount(String id) {
    return phasesOf(id).stream().mapToInt(phase -> phase.state().length()).findFirst().orElse(0);
  }

  /** Whether some phase shows a connection anything but green or a dark signal. */
  boolean stops(Connection link) {
    return phasesOf(link.signal()).stream().anyMatch(phase -> phase.stops(link));
  }

  /** The length of a light's cycle. */
  double cycleS(String id) {
    return phasesOf(id).stream().mapToDouble(Phase::durationS).sum();
  }

  /** The seconds of its light's cycle in which a connection is stopped. */
  double stoppedS(Connection link) {
    return phasesOf(link.signal()).stream()
        .filter(phase -> phase.stops(link))
        .mapToDouble(Phase::durationS)
        .sum();
  }

  private List<Phase> phasesOf(String id) {
    return phasesBySignal.getOrDefault(id, List.of());
  }
}
