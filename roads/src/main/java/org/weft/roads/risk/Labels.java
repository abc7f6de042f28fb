package org.weft.roads.risk;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.model.table.Column;
import org.weft.model.table.CsvWriter;
import org.weft.model.table.Table;
import org.weft.roads.risk.trajectory.VehicleGroup;

/** Decides which groups are high-risk, in place of the paper's unpublished STRF (step 2.3). */
public sealed interface Labels {
  /** A group's label, if it has one. */
  Optional<Boolean> isHighRisk(VehicleGroup group);

  /** A sentence that says where the labels come from. */
  String description();

  /**
   * Labels by two surrogate measures of safety.
   *
   * @param ttcS a shorter time to collision is high-risk
   * @param dracMs2 so is a greater deceleration rate to avoid a crash
   * @param windowS how long before and after its crossing a group was watched
   */
  record ByConflictMeasures(double ttcS, double dracMs2, double windowS) implements Labels {
    @Override
    public Optional<Boolean> isHighRisk(VehicleGroup group) {
      return Optional.of(group.conflict().ttcS() < ttcS || group.conflict().dracMs2() > dracMs2);
    }

    @Override
    public String description() {
      return ("Model-labelled: a group is high-risk if TTC falls below %s s or DRAC exceeds %s m/s²"
              + " within %s s of the lane change.")
          .formatted(CsvWriter.format(ttcS), CsvWriter.format(dracMs2), CsvWriter.format(windowS));
    }
  }

  /**
   * The user's own labels.
   *
   * @param file where they come from
   * @param byVehicle by segment and vehicle. An empty segment stands for any.
   */
  record Given(String file, Map<List<String>, Boolean> byVehicle) implements Labels {
    /** Reads a table with the columns vehicle and label, and perhaps segment. */
    public static Given read(Path file) {
      Map<List<String>, Boolean> labels = new HashMap<>();
      try (Table table = Table.open(file, List.of("vehicle", "vehicle_id", "label", "segment"))) {
        Column vehicle = table.column("vehicle", "vehicle_id", "id");
        Column label = LabelColumn.in(table);
        Optional<Column> segment = table.find("segment");
        while (table.next()) {
          if (labels.size() > RiskTask.MAX_SAMPLES) {
            throw table.error("there are over a million labels. Use a shorter period.");
          }
          boolean highRisk = LabelColumn.isHighRisk(table, label);
          List<String> key =
              List.of(segment.map(table::text).orElse(""), table.requiredText(vehicle));
          Boolean earlier = labels.put(key, highRisk);
          if (earlier != null && earlier != highRisk) {
            throw table.valueError(vehicle, "has the other label further up. Remove one row.");
          }
        }
      }
      return new Given(String.valueOf(file.getFileName()), labels);
    }

    @Override
    public Optional<Boolean> isHighRisk(VehicleGroup group) {
      return Optional.ofNullable(byVehicle.get(List.of(group.weave().id(), group.vehicle())))
          .or(() -> Optional.ofNullable(byVehicle.get(List.of("", group.vehicle()))));
    }

    @Override
    public String description() {
      return "The labels are those of " + file + ".";
    }
  }
}
