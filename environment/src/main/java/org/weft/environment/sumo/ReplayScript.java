package org.weft.environment.sumo;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.weft.environment.sumo.child.DeviceLayout;
import org.weft.environment.sumo.child.LimitRules;
import org.weft.environment.sumo.child.MeterPhase;
import org.weft.environment.sumo.child.Reply;
import org.weft.environment.sumo.network.SumoNetwork;
import org.weft.environment.sumo.network.XmlOutput;

/** Writes what the actuators did as speed signs and signal programs, which plain SUMO can run. */
final class ReplayScript {
  /** Longer than any run, so that only Weft switches a meter. */
  private static final int HOLD_S = 1_000_000;

  private ReplayScript() {}

  /** The programs that hold every meter at green until Weft picks another phase. */
  static byte[] openMeters(DeviceLayout layout) {
    XmlOutput xml = new XmlOutput("additional");
    for (DeviceLayout.Device device : layout.devices()) {
      if (device instanceof DeviceLayout.Meter meter) {
        beginProgram(xml, meter.signal(), 0);
        for (MeterPhase phase : MeterPhase.values()) {
          xml.add("phase", "duration", HOLD_S, "state", phase.state(meter.green()));
        }
        xml.end();
      }
    }
    return xml.finish();
  }

  /** The limits of blocked lanes in a run without control. */
  static byte[] blockages(List<LimitRules.Blockage> blockages, SumoNetwork network) {
    List<Reply.Change> changes = new ArrayList<>();
    for (LimitRules.Blockage blockage : blockages) {
      String lane = blockage.lane();
      for (int timeS : blockage.changesS()) {
        double limitMs = Math.min(blockage.limitMs(timeS), network.lane(lane).speedMs());
        changes.add(new Reply.LimitChange(timeS, lane, limitMs));
      }
    }
    return of(changes, 0);
  }

  static byte[] of(List<Reply.Change> changes, int endS) {
    XmlOutput xml = new XmlOutput("additional");
    group(changes, Reply.LimitChange.class, Reply.LimitChange::lane)
        .forEach(
            (lane, steps) -> {
              xml.begin("variableSpeedSign", "id", "weft." + lane, "lanes", lane);
              steps.forEach(step -> xml.add("step", "time", step.timeS(), "speed", step.limitMs()));
              xml.end();
            });
    group(changes, Reply.SignalChange.class, Reply.SignalChange::signal)
        .values()
        .forEach(states -> addProgram(xml, states, endS));
    return xml.finish();
  }

  private static void addProgram(XmlOutput xml, List<Reply.SignalChange> states, int endS) {
    Reply.SignalChange first = states.get(0);
    beginProgram(xml, first.signal(), first.timeS());
    for (int i = 0; i < states.size(); i++) {
      double untilS = i + 1 < states.size() ? states.get(i + 1).timeS() : endS;
      double durationS = Math.rint(1000 * (untilS - states.get(i).timeS())) / 1000;
      xml.add("phase", "duration", durationS, "state", states.get(i).state());
    }
    xml.add("phase", "duration", HOLD_S, "state", MeterPhase.PRIORITY_GREEN.state(first.state()));
    xml.end();
  }

  private static void beginProgram(XmlOutput xml, String signal, double offsetS) {
    xml.begin("tlLogic", "id", signal, "programID", "weft", "type", "static", "offset", offsetS);
  }

  private static <T extends Reply.Change> Map<String, List<T>> group(
      List<Reply.Change> changes, Class<T> kind, Function<T, String> target) {
    return changes.stream()
        .filter(kind::isInstance)
        .map(kind::cast)
        .collect(groupingBy(target, TreeMap::new, toList()));
  }
}
