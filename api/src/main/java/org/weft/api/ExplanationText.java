package org.weft.api;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.weft.api.CommandExplanation.Reading;
import org.weft.api.CommandExplanation.Sample;
import org.weft.model.control.Limits;
import org.weft.model.loop.Sensors;
import org.weft.model.output.Decimals;
import org.weft.model.road.Actuator;

/** Lays out a {@link RecordedStep} for a console. */
final class ExplanationText {
  private final RecordedRun run;
  private final Limits limits;
  private final StringBuilder text = new StringBuilder();

  ExplanationText(RecordedRun run, Actuator device, RecordedStep step) {
    this.run = run;
    limits = Limits.of(run.scenario());
    line(
        device.id()
            + " "
            + command(device, step.applied())
            + " from "
            + run.format(step.fromS())
            + ".");
    line(step.reason());
    step.alarms().forEach(alarm -> line("Alarm: " + alarm + "."));
    if (step.readings().isEmpty() && step.samples().isEmpty()) {
      line(
          "\nThe folder does not hold the readings of that step. Run its scenario again to get them.");
    } else if (step.readings().filter(List::isEmpty).isPresent()) {
      line("\nThis was the first step, so nothing had been read yet.");
    } else {
      String period =
          RecordedRun.clock(step.fromS() - run.scenario().timing().stepS())
              + " to "
              + RecordedRun.clock(step.fromS());
      step.samples().filter(some -> !some.isEmpty()).ifPresent(some -> addSamples(some, period));
      step.readings().ifPresent(readings -> addReadings(readings, period));
    }
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private String command(Actuator device, double applied) {
    int a = run.scenario().corridor().actuators().indexOf(device);
    if (device instanceof Actuator.Meter meter) {
      String flow = Decimals.none(applied * meter.ramp().capacityVehH());
      return applied < 1
          ? "had a rate of " + Decimals.two(applied) + " (" + flow + " veh/h)"
          : "was open";
    }
    // The table rounds, so an open sign's command may fall just short of the road's limit.
    return limits.isLowered(a, applied + 1e-5)
        ? "was set to "
            + Decimals.upToOne(limits.displayed(a, applied))
            + " "
            + limits.unit().label()
        : "was blank";
  }

  private void addSamples(List<Sample> samples, String period) {
    line(
        "\nWhat the loops reported from "
            + period
            + " (vehicles, occupancy, "
            + limits.unit().label()
            + "):");
    List<String> header = new ArrayList<>(List.of("loop"));
    samples.stream()
        .map(Sample::fromS)
        .distinct()
        .forEach(timeS -> header.add(RecordedRun.clock(timeS)));
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Sample sample : samples) {
      rows.computeIfAbsent(sample.loop(), loop -> new ArrayList<>(List.of(loop))).add(cell(sample));
    }
    addTable(header, rows.values());
  }

  private String cell(Sample sample) {
    if (Double.isNaN(sample.count()) && Double.isNaN(sample.occupancy())) {
      return "no data";
    }
    String occupancy =
        Double.isNaN(sample.occupancy()) ? "-" : Decimals.one(sample.occupancy()) + "%";
    return "%s %6s %3s"
        .formatted(whole(sample.count()), occupancy, whole(limits.unit().fromKmh(sample.speed())));
  }

  private void addReadings(List<Reading> readings, String period) {
    line(
        Sensors.of(run.scenario()) == Sensors.EXACT
            ? "\nWhat control read from " + period + ", with exact sensors in place of the loops:"
            : "\nWhat control made of the loops' samples:");
    List<List<String>> rows = new ArrayList<>();
    List<String> ramps = new ArrayList<>();
    Map<String, List<Reading>> byPlace = new LinkedHashMap<>();
    for (Reading read : readings) {
      if (read.lane() == 0) {
        ramps.add(
            "  %s had a queue of %s, with %s veh/h arriving and %s veh/h passing."
                .formatted(
                    read.place(), whole(read.queue()), whole(read.arrivals()), whole(read.flow())));
      } else {
        byPlace.computeIfAbsent(read.place(), place -> new ArrayList<>()).add(read);
      }
    }
    byPlace.forEach(
        (place, lanes) -> {
          lanes.forEach(lane -> rows.add(row(place + " lane " + lane.lane(), List.of(lane))));
          rows.add(row(place + " mean", lanes));
        });
    addTable(List.of("place", "veh/km/lane", limits.unit().label(), "veh/h/lane"), rows);
    ramps.forEach(this::line);
  }

  /** The means over some lanes, with the speed as that of their vehicles. */
  private List<String> row(String label, List<Reading> lanes) {
    double density = lanes.stream().mapToDouble(Reading::density).sum();
    double moving = lanes.stream().mapToDouble(lane -> lane.density() * lane.speed()).sum();
    double speed = density > 0 ? moving / density : lanes.get(0).speed();
    return List.of(
        label,
        Decimals.one(density / lanes.size()),
        whole(limits.unit().fromKmh(speed)),
        whole(lanes.stream().mapToDouble(Reading::flow).sum() / lanes.size()));
  }

  /** The first column is aligned to the left, and the others to the right. */
  private void addTable(List<String> header, Collection<List<String>> body) {
    List<List<String>> rows = Stream.concat(Stream.of(header), body.stream()).toList();
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElseThrow()];
    for (List<String> row : rows) {
      for (int c = 0; c < row.size(); c++) {
        widths[c] = Math.max(widths[c], row.get(c).length());
      }
    }
    for (List<String> row : rows) {
      line(
          IntStream.range(0, row.size())
              .mapToObj(c -> ((c == 0 ? "%-" : "%") + widths[c] + "s").formatted(row.get(c)))
              .collect(Collectors.joining("    ", "  ", "")));
    }
  }

  private static String whole(double value) {
    return Double.isNaN(value) ? "-" : Decimals.none(value);
  }

  private void line(String line) {
    text.append(line).append('\n');
  }
}
