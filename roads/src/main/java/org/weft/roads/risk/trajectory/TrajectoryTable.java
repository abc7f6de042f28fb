package org.weft.roads.risk.trajectory;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.weft.model.table.Column;
import org.weft.model.table.Quantity;
import org.weft.model.table.Quantity.Unit;
import org.weft.model.table.Table;
import org.weft.model.table.TableFormat;
import org.weft.model.table.TimeReader;

/** Reads trajectories in plain columns, NGSIM's, or SUMO's floating-car output. */
final class TrajectoryTable {
  private static final List<String> HEADINGS =
      words(
          "time time_s vehicle vehicle_id lane lane_id position_m position_ft local_y"
              + " timestep_time vehicle_lane");

  /** The columns of NGSIM's original freeway files, which have no header. */
  private static final List<String> NGSIM_TEXT =
      words(
          "Vehicle_ID Frame_ID Total_Frames Global_Time Local_X Local_Y Global_X Global_Y v_Length"
              + " v_Width v_Class v_Vel v_Acc Lane_ID Preceding Following Space_Headway"
              + " Time_Headway");

  private static final TableFormat FORMAT =
      TableFormat.withHeadings(HEADINGS)
          .orHeaderless(row -> isNgsimText(row) ? Optional.of(NGSIM_TEXT) : Optional.empty())
          .orXml(
              new TableFormat.Xml(
                  "SUMO's --fcd-output, with lane, pos and speed",
                  "fcd-export",
                  "vehicle",
                  words("timestep_time vehicle_id vehicle_lane vehicle_pos vehicle_speed"),
                  List.of("vehicle_type")));
  private static final List<Unit> NGSIM_TIME =
      List.of(new Unit("Global_Time", 0.001), new Unit("Frame_ID", 0.1));
  private static final int MAX_LANE_ID = 9999;

  private final Table table;
  private final TrajectoryMapping mapping;
  private final TimeReader times = new TimeReader();
  private final Column vehicle;
  private final Optional<Column> segment;
  private final List<String> weaveIds;
  private @Nullable String onlySegment;

  private TrajectoryTable(Table table, TrajectoryMapping mapping) {
    this.table = table;
    this.mapping = mapping;
    vehicle = table.column("vehicle", "vehicle_id", "id");
    segment = table.find("segment", "location");
    weaveIds = mapping.weaves().stream().map(WeaveGeometry::id).toList();
  }

  static void read(Path file, TrajectoryMapping mapping, Consumer<TrajectoryPoint> points) {
    try (Table table = Table.open(file, FORMAT)) {
      TrajectoryTable reader = new TrajectoryTable(table, mapping);
      if (table.find("timestep_time").isPresent()) {
        reader.readFloatingCars(points);
        return;
      }
      if (reader.segment.isEmpty()) {
        TableLanes.requireOneWeave(table.name(), mapping);
      }
      if (table.find("Local_Y").isPresent()) {
        reader.readNgsim(points);
      } else {
        reader.readPlain(points);
      }
    }
  }

  private void readPlain(Consumer<TrajectoryPoint> points) {
    Column time = table.column("time_s", "time", "timestamp", "datetime");
    Column laneId = table.column("lane", "lane_id");
    Quantity position = Quantity.require(table, distance("position"));
    Quantity speed = Quantity.require(table, Quantity.SPEED_KMH).per(3.6);
    Optional<Quantity> length = Quantity.find(table, distance("length"));
    if (length.isEmpty() && table.find("length").isPresent()) {
      throw table.error(table.column("length"), "has no unit. Name it length_m or length_ft.");
    }
    table.shareDecimalMark(
        List.of(time, position.column(), speed.column(), length.orElse(speed).column()));
    while (table.next()) {
      int weave = weave();
      OptionalInt lane = weave < 0 ? OptionalInt.empty() : plainLane(laneId, weave);
      if (lane.isPresent()) {
        points.accept(
            new TrajectoryPoint(
                Math.round(1000 * times.timeS(table, time, List.of(weave, lane))),
                table.requiredText(vehicle),
                weave,
                lane.getAsInt(),
                position.in(table) - mapping.startM(),
                speed.in(table, TrajectoryPoint.MAX_SPEED_MS),
                length
                    .map(m -> m.in(table, TrajectoryPoint.MAX_LENGTH_M))
                    .orElse(mapping.vehicleLengthM()),
                table.line()));
      }
    }
  }

  private OptionalInt plainLane(Column column, int weave) {
    if (!mapping.laneIds().isEmpty()) {
      return TableLanes.listed(mapping.laneIds(), table.requiredText(column));
    }
    int lanes = mapping.weaves().get(weave).lanes();
    int lane = table.integer(column, -MAX_LANE_ID, MAX_LANE_ID);
    if (lane < 1 || lane > lanes) {
      throw table.valueError(
          column,
          "is not a lane from 1 (outermost) to %s. List the file's own ids with --lane-ids."
              .formatted(lanes));
    }
    return OptionalInt.of(lane - 1);
  }

  private void readNgsim(Consumer<TrajectoryPoint> points) {
    Quantity time = Quantity.require(table, NGSIM_TIME);
    Column laneId = table.column("Lane_ID");
    Quantity position = new Quantity(table.column("Local_Y"), Quantity.FOOT_M);
    Quantity speed = new Quantity(table.column("v_Vel"), Quantity.FOOT_M);
    Quantity length = new Quantity(table.column("v_Length"), Quantity.FOOT_M);
    table.shareDecimalMark(List.of(position.column(), speed.column(), length.column()));
    while (table.next()) {
      int weave = weave();
      if (weave < 0) {
        continue;
      }
      int id = table.integer(laneId, 0, MAX_LANE_ID);
      OptionalInt lane = TableLanes.ngsim(mapping, mapping.weaves().get(weave), id);
      if (lane.isPresent()) {
        points.accept(
            new TrajectoryPoint(
                Math.round(1000 * time.in(table, TrajectoryPoint.MAX_TIME_S)),
                table.requiredText(vehicle),
                weave,
                lane.getAsInt(),
                position.in(table) - mapping.startM(),
                speed.in(table, TrajectoryPoint.MAX_SPEED_MS),
                length.in(table, TrajectoryPoint.MAX_LENGTH_M),
                table.line()));
      }
    }
  }

  /** A time step without vehicles has a row of its own, whose lane is blank. */
  private void readFloatingCars(Consumer<TrajectoryPoint> points) {
    SumoLanes lanes = SumoLanes.of(table.name(), mapping);
    Column time = table.column("timestep_time");
    Column lane = table.column("vehicle_lane");
    Column position = table.column("vehicle_pos");
    Column speed = table.column("vehicle_speed");
    Optional<Column> type = table.find("vehicle_type");
    table.shareDecimalMark(List.of(time, position, speed));
    while (table.next()) {
      if (lanes.knows(table.text(lane))) {
        TrajectoryPoint point =
            new TrajectoryPoint(
                Math.round(1000 * times.simulationTimeS(table, time)),
                table.requiredText(vehicle),
                0,
                0,
                table.number(position),
                table.number(speed, 0, TrajectoryPoint.MAX_SPEED_MS),
                lanes.lengthM(type.map(table::text).orElse(""), mapping.vehicleLengthM()),
                table.line());
        lanes.place(table.text(lane), point).forEach(points);
      }
    }
  }

  /** The index of the row's weave, or -1 if the row is about another place. */
  private int weave() {
    if (segment.isEmpty()) {
      return 0;
    }
    String id = table.requiredText(segment.get());
    if (mapping.named()) {
      return weaveIds.indexOf(id);
    }
    if (onlySegment != null && !onlySegment.equals(id)) {
      throw table.valueError(
          segment.get(), "follows \"" + onlySegment + "\". Choose one place with --segment.");
    }
    onlySegment = id;
    return 0;
  }

  private static boolean isNgsimText(List<String> row) {
    return row.size() == NGSIM_TEXT.size() && row.stream().allMatch(f -> f.matches("-?[\\d.]+"));
  }

  private static List<Unit> distance(String name) {
    return List.of(new Unit(name + "_m", 1), new Unit(name + "_ft", Quantity.FOOT_M));
  }

  private static List<String> words(String text) {
    return List.of(text.split(" ", -1));
  }
}
