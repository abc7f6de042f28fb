package org.weft.environment.sumo.child;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.weft.environment.traffic.Easing;

/** Works out which signs a driver has overhead or ahead on each lane of the network. */
final class SignViews {

  /** A fast driver's speed factor. One who is faster still ends the easing under the sign. */
  private static final double FAST_FACTOR = 1.3;

  /** Drivers are taken in hand this much earlier, before SUMO itself would brake them. */
  private static final double LEAD_M = 150;

  private final List<DeviceLayout.Section> sections;
  private final Map<String, NetworkLane> lanes;
  private final LaneLimits limits;
  private final Map<String, List<NetworkLane>> lanesBefore = new HashMap<>();

  /**
   * A lane under a gantry that lowers a limit, as seen from a lane that leads to it or from itself.
   *
   * @param lane the lane under the gantry
   * @param signMs what its own sign shows; infinite if it is blank
   * @param lowestMs the lowest limit that the gantry shows
   * @param startM where it starts, from the start of the lane from which it is seen
   * @param seenFromM the position on that lane from which it matters
   */
  record View(NetworkLane lane, double signMs, double lowestMs, double startM, double seenFromM) {}

  SignViews(
      List<DeviceLayout.Section> sections, Map<String, NetworkLane> lanes, LaneLimits limits) {
    this.sections = sections;
    this.lanes = lanes;
    this.limits = limits;
    for (NetworkLane lane : lanes.values()) {
      for (NetworkLane.Link link : lane.links()) {
        lanesBefore.computeIfAbsent(link.lane(), id -> new ArrayList<>()).add(lane);
      }
    }
  }

  /** By lane, the views of the gantries over some sections. */
  Map<String, List<View>> of(Collection<Integer> loweredSections) {
    Map<String, List<View>> views = new LinkedHashMap<>();
    for (int m : loweredSections) {
      List<DeviceLayout.Lane> signed = sections.get(m).lanes();
      double lowestMs =
          signed.stream().mapToDouble(lane -> limits.signMs(lane.id())).min().orElseThrow();
      for (DeviceLayout.Lane piece : signed) {
        NetworkLane lane = Objects.requireNonNull(lanes.get(piece.id()));
        double easingM = Easing.distanceM(FAST_FACTOR * piece.limitMs(), FAST_FACTOR * lowestMs);
        double sightM = Math.min(Easing.SIGHT_M, LEAD_M + Math.max(0, easingM));
        spread(lane, new View(lane, limits.signMs(lane.id()), lowestMs, 0, -sightM), views);
      }
    }
    return views;
  }

  /**
   * Gives a lane a view, and passes it upstream. Of several ways to a sign, the shortest counts.
   */
  private void spread(NetworkLane lane, View view, Map<String, List<View>> views) {
    List<View> known = views.computeIfAbsent(lane.id(), id -> new ArrayList<>());
    known.removeIf(other -> other.lane().equals(view.lane()) && other.startM() > view.startM());
    if (known.stream().anyMatch(other -> other.lane().equals(view.lane()))) {
      return;
    }
    known.add(view);
    if (view.seenFromM() < 0) {
      for (NetworkLane before : lanesBefore.getOrDefault(lane.id(), List.of())) {
        spread(
            before,
            new View(
                view.lane(),
                view.signMs(),
                view.lowestMs(),
                view.startM() + before.lengthM(),
                view.seenFromM() + before.lengthM()),
            views);
      }
    }
  }
}
