package org.weft.roads.risk.trajectory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.weft.environment.traffic.VehicleClass;
import org.weft.model.table.Column;
import org.weft.model.table.Table;
import org.weft.model.table.TableFormat;

/** Finds vehicles' lengths in SUMO's input, for floating-car output gives only their types. */
public final class VehicleLengths {

  private static final TableFormat FORMAT =
      TableFormat.withHeadings(List.of())
          .orXml(
              new TableFormat.Xml(
                  "SUMO's input",
                  "",
                  "vType",
                  List.of(),
                  List.of("vType_id", "vType_vClass", "vType_length")));

  private VehicleLengths() {}

  /** The length of each type that declares a length or a class, in a simulation's files. */
  public static Map<String, Double> lengthsM(Map<String, byte[]> files) {
    Map<String, Double> lengths = new HashMap<>();
    files.forEach(
        (name, content) -> {
          if (name.endsWith(".xml") || name.endsWith(".xml.gz")) {
            collect(name, content, lengths);
          }
        });
    return lengths;
  }

  private static void collect(String name, byte[] content, Map<String, Double> lengths) {
    try (Table types = Table.of(name, content, Optional.empty(), FORMAT)) {
      while (types.next()) {
        Column length = types.column("vType_length");
        double classM = VehicleClass.named(types.text(types.column("vType_vClass"))).lengthM();
        Double byClass = classM == VehicleClass.CAR.lengthM() ? null : Double.valueOf(classM);
        lengths.compute(
            types.text(types.column("vType_id")),
            (id, old) -> types.isMissing(length) ? byClass : Double.valueOf(types.number(length)));
      }
    }
  }
}
