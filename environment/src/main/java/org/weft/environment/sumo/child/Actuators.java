package org.weft.environment.sumo.child;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.weft.environment.sumo.driver.SumoDriver;

/** Puts commands on the road, and records every change for the replay. */
final class Actuators {
  private final SumoDriver sumo;
  private final DeviceLayout layout;
  private final Map<Integer, MeterSignal> meters = new LinkedHashMap<>();
  private final Map<String, MeterPhase> shownPhases = new HashMap<>();
  private final List<Reply.Change> changes = new ArrayList<>();
  private final LaneLimits limits;
  private final SignCompliance compliance;

  Actuators(SumoDriver sumo, Request.Open request, Map<String, NetworkLane> lanes) {
    this.sumo = sumo;
    layout = request.layout();
    limits = new LaneLimits(sumo, layout, request.limitRules(), changes::add);
    compliance = new SignCompliance(sumo, request, lanes, limits);
    for (int a = 0; a < layout.devices().size(); a++) {
      if (layout.devices().get(a) instanceof DeviceLayout.Meter meter) {
        meters.put(a, new MeterSignal(sumo, meter, request.rules()));
      }
    }
  }

  void command(double[] commands) {
    meters.forEach((a, meter) -> meter.setRate(commands[a]));
    Set<Integer> loweredSections = new TreeSet<>();
    boolean changed = false;
    for (int a = 0; a < commands.length; a++) {
      if (layout.devices().get(a) instanceof DeviceLayout.Sign sign) {
        boolean lowered = commands[a] < sign.openKmh();
        changed |= show(sign, lowered ? commands[a] / 3.6 : Double.POSITIVE_INFINITY);
        if (lowered) {
          loweredSections.add(sign.section());
        }
      }
    }
    if (changed) {
      compliance.watch(loweredSections);
    }
  }

  void beforeStep(double nowS) {
    limits.beforeStep(nowS);
    for (MeterSignal meter : meters.values()) {
      MeterPhase phase = meter.nextPhase();
      if (shownPhases.put(meter.signal(), phase) != phase) {
        sumo.setPhase(meter.signal(), phase.index());
        changes.add(new Reply.SignalChange(nowS, meter.signal(), meter.state()));
      }
    }
    compliance.beforeStep();
  }

  void afterStep(List<String> arrived) {
    compliance.afterStep(arrived);
  }

  SignCompliance compliance() {
    return compliance;
  }

  List<Reply.Change> takeChanges() {
    List<Reply.Change> taken = List.copyOf(changes);
    changes.clear();
    return taken;
  }

  private boolean show(DeviceLayout.Sign sign, double shownMs) {
    boolean changed = false;
    for (DeviceLayout.Lane lane : layout.sections().get(sign.section()).cells().get(sign.lane())) {
      changed |= limits.show(lane.id(), shownMs);
    }
    return changed;
  }
}
