package org.weft.roads.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.weft.model.control.Thirds;
import org.weft.model.risk.Feature;
import org.weft.roads.risk.trajectory.Manoeuvre;
import org.weft.roads.risk.trajectory.VehicleGroup;
import org.weft.roads.risk.trajectory.WeaveGeometry;

/** Turns the groups of one or more recordings into labelled samples. */
public final class SampleCollector {
  private final Labels labels;
  private final OptionalInt pooledLanes;
  private final Map<Key, List<RiskSample>> samples = new LinkedHashMap<>();
  private int runs;
  private long unlabelled;

  private record Key(String segment, int lanes, Manoeuvre manoeuvre) {}

  /**
   * Gathers a merge and a diverge task for each weave.
   *
   * @param pooled whether all the weaves share one pair of tasks instead. As when an equation is
   *     evaluated, a weave's innermost lane then stands in for those that only wider ones have
   */
  public SampleCollector(List<WeaveGeometry> weaves, Labels labels, boolean pooled) {
    this.labels = labels;
    pooledLanes =
        pooled ? weaves.stream().mapToInt(WeaveGeometry::lanes).max() : OptionalInt.empty();
    for (WeaveGeometry weave : weaves) {
      for (Manoeuvre manoeuvre : Manoeuvre.values()) {
        samples.put(keyOf(weave, manoeuvre), new ArrayList<>());
      }
    }
  }

  /**
   * Adds a recording, which counts as later than those before it.
   *
   * @param road its road, if that is one of a set; otherwise empty
   */
  public void add(String road, List<VehicleGroup> recording) {
    runs++;
    double[] features = {};
    for (VehicleGroup group : recording) {
      Optional<Boolean> highRisk = labels.isHighRisk(group);
      if (highRisk.isEmpty()) {
        unlabelled++;
        continue;
      }
      Key key = keyOf(group.weave(), group.manoeuvre());
      // The samples of one time slice share their array, which saves most of the memory.
      double[] own = values(group.thirds(), key.lanes());
      features = Arrays.equals(own, features) ? features : own;
      samples
          .computeIfAbsent(key, first -> new ArrayList<>())
          .add(
              new RiskSample(
                  road,
                  runs,
                  group.timeS(),
                  group.vehicle(),
                  group.conflict().ttcS(),
                  group.conflict().dracMs2(),
                  highRisk.get(),
                  features));
    }
  }

  /** The tasks so far. */
  public RiskDataset dataset(String source) {
    List<RiskTask> tasks = new ArrayList<>();
    samples.forEach(
        (key, found) -> {
          List<String> names = Feature.all(key.lanes()).stream().map(Feature::name).toList();
          tasks.add(new RiskTask(key.segment(), key.manoeuvre(), names, found));
        });
    String omitted =
        unlabelled == 0 ? "" : " Groups left out because they have none: " + unlabelled + ".";
    return new RiskDataset(source, labels.description() + omitted, tasks, pooledLanes.isPresent());
  }

  private Key keyOf(WeaveGeometry weave, Manoeuvre manoeuvre) {
    String segment = pooledLanes.isPresent() ? RiskTask.POOLED : weave.id();
    return new Key(segment, pooledLanes.orElse(weave.lanes()), manoeuvre);
  }

  private static double[] values(Thirds thirds, int lanes) {
    return Feature.all(lanes).stream().mapToDouble(f -> f.valueIn(thirds)).toArray();
  }
}
