package org.weft.model.loop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.model.input.BadInputException;
import org.weft.model.input.Settings;
import org.weft.model.input.Spelling;
import org.weft.model.road.Corridor;
import org.weft.model.road.OnRamp;
import org.weft.model.road.Segment;
import org.weft.model.scenario.Scenario;

/**
 * A road's loops, in the order of every {@link LoopSample}. They run downstream: a segment's
 * on-ramp, then its stations with their lanes from the outside in, then its off-ramp. Immutable.
 */
public final class Loops {
  private static final int MOST_STATIONS = 10_000;

  /** The room that a standing vehicle takes, by which a ramp's storage gives its length. */
  private static final double QUEUE_SPACING_M = 7.5;

  private final Corridor corridor;
  private final List<Loop> all = new ArrayList<>();
  private final List<List<Integer>> bySegment = new ArrayList<>();

  private Loops(Corridor corridor, Settings settings) {
    this.corridor = corridor;
    Map<Integer, List<Loop>> mainline =
        (settings.has("stations") ? placedStations(settings) : defaultStations())
            .sorted(Comparator.comparingDouble(Loop::positionM))
            .collect(Collectors.groupingBy(Loop::segment));
    Set<String> absent = new LinkedHashSet<>(settings.texts("absent"));
    List<String> known = new ArrayList<>();
    for (int m = 0; m < corridor.segments().size(); m++) {
      List<Integer> indices = new ArrayList<>();
      for (Loop loop : withRamps(m, mainline.getOrDefault(m, List.of()))) {
        known.add(loop.id());
        if (!absent.remove(loop.id())) {
          indices.add(all.size());
          all.add(loop);
        }
      }
      bySegment.add(List.copyOf(indices));
    }
    if (!absent.isEmpty()) {
      String id = absent.iterator().next();
      throw settings.error(
          "absent", "names \"" + id + "\", which is no loop. " + Spelling.suggestion(id, known));
    }
  }

  /**
   * The loops under a scenario's {@code loops} settings.
   *
   * @throws BadInputException if one of those is wrong
   */
  public static Loops of(Scenario scenario) {
    return new Loops(scenario.corridor(), scenario.settings().block("loops"));
  }

  /** Every loop. */
  public List<Loop> all() {
    return Collections.unmodifiableList(all);
  }

  /** How many loops there are. */
  public int size() {
    return all.size();
  }

  /** The loop with an index. */
  public Loop get(int index) {
    return all.get(index);
  }

  /** The indices of a segment's loops, with those of its ramps. */
  public List<Integer> in(int segment) {
    return bySegment.get(segment);
  }

  /** The index of one of the loops on a segment's ramps, or -1 if there is none. */
  public int onRamp(int segment, Loop.Kind kind) {
    return in(segment).stream().filter(i -> get(i).kind() == kind).findFirst().orElse(-1);
  }

  /**
   * About how long a vehicle takes from an on-ramp's queue loop to its passage loop, in free flow.
   */
  public double travelS(OnRamp ramp) {
    return 3.6 * ramp.storage() * QUEUE_SPACING_M / corridor.rampSpeedLimitKmh();
  }

  private List<Loop> withRamps(int m, List<Loop> mainline) {
    List<Loop> loops = new ArrayList<>();
    Segment segment = corridor.segment(m);
    if (segment.onRamp().isPresent()) {
      loops.add(new Loop(segment.onRamp().get().id(), Loop.Kind.QUEUE, m, 0, 0, false));
      loops.add(new Loop(segment.onRamp().get().id(), Loop.Kind.PASSAGE, m, 0, 0, false));
    }
    loops.addAll(mainline);
    segment
        .offRamp()
        .ifPresent(ramp -> loops.add(new Loop(ramp.id(), Loop.Kind.EXIT, m, 0, 0, false)));
    return loops;
  }

  private Stream<Loop> defaultStations() {
    return IntStream.range(0, corridor.segments().size())
        .boxed()
        .flatMap(
            m -> station(corridor.segment(m).id(), m, corridor.segment(m).lengthM() / 2, true));
  }

  private Stream<Loop> placedStations(Settings settings) {
    List<Settings> blocks = settings.blocks("stations");
    if (blocks.size() > MOST_STATIONS) {
      throw settings.error("stations", "may list at most " + MOST_STATIONS + " stations.");
    }
    List<String> segments = corridor.segments().stream().map(Segment::id).toList();
    Set<String> ids = new HashSet<>();
    List<Loop> loops = new ArrayList<>();
    for (Settings block : blocks) {
      block.allowOnly(List.of("id", "segment", "at", "single"));
      String segment = block.text("segment");
      int m = segments.indexOf(segment);
      if (m < 0) {
        throw block.error(
            "segment",
            "\"" + segment + "\" is no segment. " + Spelling.suggestion(segment, segments));
      }
      String id = block.has("id") ? block.text("id") : segment;
      if (id.isBlank() || !ids.add(id)) {
        throw block.error(
            "id", "\"" + id + "\" is blank or taken. Give each station an id of its own.");
      }
      double lengthM = corridor.segment(m).lengthM();
      double atM = block.has("at") ? block.number("at", 0, lengthM) : lengthM / 2;
      station(id, m, atM, !block.has("single") || !block.flag("single")).forEach(loops::add);
    }
    return loops.stream();
  }

  private Stream<Loop> station(String id, int m, double positionM, boolean givesSpeed) {
    return IntStream.range(0, corridor.segment(m).lanes())
        .mapToObj(lane -> new Loop(id, Loop.Kind.MAINLINE, m, lane, positionM, givesSpeed));
  }
}
