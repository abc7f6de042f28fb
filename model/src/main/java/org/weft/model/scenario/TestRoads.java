package org.weft.model.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.model.demand.Demand;
import org.weft.model.input.BadInputException;
import org.weft.model.input.HoconFile;

/** The shipped roads on which controllers are evaluated, and on which nothing may be trained. */
final class TestRoads {
  static final List<String> SETS = List.of("test-roads", "test-corridors");

  private TestRoads() {}

  static Path folder(String set) {
    return Scenarios.shippedFolder().resolve(set);
  }

  /** Tells a test road by its segments' sizes and its demand table, whatever else was changed. */
  static void refuse(List<Scenario> roads) {
    Map<List<Double>, List<Scenario>> byShape =
        roads.stream().collect(Collectors.groupingBy(TestRoads::shapeOf));
    SETS.forEach(set -> refuse(byShape, set));
  }

  private static void refuse(Map<List<Double>, List<Scenario>> byShape, String set) {
    for (Path file : RoadFiles.in(folder(set))) {
      for (Scenario road : byShape.getOrDefault(shapeIn(file), List.of())) {
        Scenario testRoad = Scenarios.load(file.toString());
        if (flowsOf(road).equals(flowsOf(testRoad))) {
          throw new BadInputException(
              road.name(),
              "is %s of %s, which are kept for evaluation. Train on other roads, such as those from \"weft roads\"."
                  .formatted(testRoad.name(), set));
        }
      }
    }
  }

  private static List<Double> shapeOf(Scenario road) {
    return road.corridor().segments().stream()
        .flatMap(segment -> Stream.of(segment.lengthM(), (double) segment.lanes()))
        .toList();
  }

  /** Loading every test road would slow the start of each training. */
  private static List<Double> shapeIn(Path file) {
    return HoconFile.parse(file).getConfigList("corridor.segments").stream()
        .flatMap(segment -> Stream.of(segment.getDouble("length"), segment.getDouble("lanes")))
        .toList();
  }

  private static List<Long> flowsOf(Scenario road) {
    Demand demand = road.historicalDemand();
    return IntStream.range(0, demand.rows())
        .mapToObj(row -> Math.round(demand.entryFlow(row, 0)))
        .toList();
  }
}
