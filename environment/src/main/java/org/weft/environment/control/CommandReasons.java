package org.weft.environment.control;

import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.weft.agents.Baselines;
import org.weft.environment.control.CommandLog.Change;
import org.weft.model.control.Limits;
import org.weft.model.input.TimeOfDay;
import org.weft.model.output.Decimals;
import org.weft.model.road.Actuator;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;
import org.weft.model.scenario.Timing;

/**
 * Says how a command came about, in up to three sentences: one each for its baseline, its agent and
 * the guard. Limits are in the unit that the signs show.
 */
public final class CommandReasons {
  private static final double SAME = 1e-9;
  private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]+");

  private final Corridor corridor;
  private final Timing timing;
  private final Limits limits;
  private final MeterRules meters;

  /** The reasons on one road. */
  public CommandReasons(Scenario scenario) {
    corridor = scenario.corridor();
    timing = scenario.timing();
    limits = Limits.of(scenario);
    meters = new MeterRules(scenario, limits);
  }

  /** The reason for an actuator's command in the step that begins at some time, on one line. */
  public String of(int timeS, int actuator, CommandLog command, Grounds grounds) {
    Row row = new Row(timeS, actuator, command, grounds);
    return Stream.of(row.baseline(), row.agent(), row.guard())
        .map(sentence -> BREAKS.matcher(sentence).replaceAll(" ").strip())
        .filter(sentence -> !sentence.isEmpty())
        .map(sentence -> sentence.endsWith(".") ? sentence : sentence + ".")
        .collect(Collectors.joining(" "));
  }

  private final class Row {
    private final int timeS;
    private final int a;
    private final Actuator device;
    private final CommandLog command;
    private final Grounds grounds;
    private final double previous;

    Row(int timeS, int actuator, CommandLog command, Grounds grounds) {
      this.timeS = timeS;
      this.command = command;
      this.grounds = grounds;
      a = actuator;
      device = corridor.actuators().get(actuator);
      previous = grounds.previous()[actuator];
    }

    String baseline() {
      return switch (grounds.origins().get(a)) {
        case COORDINATOR -> coordinator();
        case FALLBACK ->
            isCutOff() ? "The fallback keeps " + value(previous) + ": " + noContact() : fallback();
        case FAIL_SAFE ->
            "The fail-safe asks for " + value(command.baseline()) + ": " + whyFailsSafe();
        case NONE -> "";
      };
    }

    String agent() {
      if (command.source() != CommandLog.Source.AGENT) {
        return "";
      }
      if (grounds.origins().get(a) == Grounds.Origin.NONE) {
        return "The agent, which has no baseline, asks for " + value(command.wanted());
      }
      String who =
          differ(command.baseline(), offered())
              ? "The agent, which starts from " + value(command.baseline()) + " instead,"
              : "The agent";
      double added = command.wanted() - command.baseline();
      if (!differ(added, 0)) {
        return who + " adds nothing";
      }
      double size = Math.abs(added);
      String amount =
          device instanceof Actuator.Sign ? speed(limits.unit().fromKmh(size)) : Decimals.two(size);
      return who + (added > 0 ? " adds " : " takes off ") + amount;
    }

    String guard() {
      if (command.change() == Change.INVALID) {
        boolean isBaseline = !differ(command.applied(), command.baseline());
        return "The guard refuses the agent's garbled command, and sets "
            + value(command.applied())
            + (isBaseline ? "" : ", as near to the baseline as its rules allow");
      }
      if (!differ(command.applied(), command.wanted())) {
        return "";
      }
      String value = value(command.applied());
      if (command.change() == Change.ROUNDING) {
        return "The guard rounds that to " + value;
      }
      String verb = differ(command.applied(), previous) ? "sets " : "keeps ";
      return "The guard " + verb + value + ": " + cause();
    }

    private String coordinator() {
      Baselines broadcast = grounds.broadcast();
      int sentS = timing.timeOf(broadcast.step());
      String asks = sentS == timeS ? " asks for " : " asked at " + clock(sentS) + " for ";
      String why = broadcast.reasons().get(a);
      boolean isClipped = differ(broadcast.commands()[a], offered());
      return broadcast.controller()
          + asks
          + value(offered())
          + (isClipped ? " (held to the device's range)" : "")
          + (sentS == timeS ? lackOfReadings() : "")
          + (why.isBlank() ? "" : ": " + why);
    }

    private String fallback() {
      String asks =
          "With no usable baseline from a coordinator, the fallback asks for " + value(offered());
      return device instanceof Actuator.Meter meter
          ? asks + lackOfReadings() + ": " + meters.alineaReason(meter, grounds.readings())
          : asks;
    }

    /** The figures in a reason are then the estimator's assumptions. */
    private String lackOfReadings() {
      if (grounds.readings().durationS() == 0) {
        return ", before any reading";
      }
      return grounds.silentS()[device.bottleneck()] > 0 ? ", with no fresh reading" : "";
    }

    /** The baseline as the guard had it. An agent that missed a broadcast has another. */
    private double offered() {
      if (grounds.origins().get(a) == Grounds.Origin.COORDINATOR) {
        return limits.clip(a, grounds.broadcast().commands()[a]);
      }
      if (isCutOff()) {
        return previous;
      }
      return device instanceof Actuator.Meter meter
          ? limits.clip(a, meters.alinea(meter, previous, grounds.readings()))
          : limits.max(a);
    }

    /** The guard logs the first rule that acted, which a later one may have overruled. */
    private String cause() {
      return switch (command.change()) {
        case QUEUE, WAIT -> isRaisedForRamp() ? ramp() : largestMove();
        case NO_READING -> {
          if (!differ(command.applied(), previous)) {
            yield silence();
          }
          yield device instanceof Actuator.Meter ? ramp() : neighbours();
        }
        case HOLD -> "a lowered limit must stand for " + Decimals.duration(limits.holdS());
        case NEIGHBOUR -> neighbours();
        case STUCK -> "the device is stuck";
        case LIMIT, NONE, ROUNDING, INVALID -> largestMove();
      };
    }

    private boolean isRaisedForRamp() {
      return command.applied() > Math.max(command.wanted(), previous - limits.step(a) + SAME);
    }

    private String ramp() {
      Actuator.Meter meter = (Actuator.Meter) device;
      String queue = Decimals.none(grounds.readings().queue()[meter.entry()]);
      String danger =
          switch (command.change()) {
            case WAIT -> "one could wait too long";
            case QUEUE -> "they could overflow the storage of " + meter.ramp().storage();
            default -> "the ramp needs it";
          };
      String arrivals = Decimals.none(grounds.readings().arrivals()[meter.entry()]);
      return "with " + queue + " vehicles queued and " + arrivals + " veh/h arriving, " + danger;
    }

    private String largestMove() {
      double step = limits.step(a);
      return "a step may change it by at most "
          + (device instanceof Actuator.Meter
              ? Decimals.two(step)
              : speed(Math.floor(limits.unit().fromKmh(step) + SAME)));
    }

    private String neighbours() {
      return "it must stay in step with the neighbouring signs";
    }

    private boolean isCutOff() {
      return grounds.unheardS()[a] > 0;
    }

    private String whyFailsSafe() {
      return grounds.unheardS()[a] > grounds.silentS()[device.bottleneck()]
          ? noContact()
          : silence();
    }

    private String noContact() {
      return "its box has heard from nobody for " + Decimals.duration(grounds.unheardS()[a]);
    }

    private String silence() {
      String place = corridor.segment(device.bottleneck()).id();
      int silentS = grounds.silentS()[device.bottleneck()];
      return place + " has had no usable reading for " + Decimals.duration(silentS);
    }

    private String value(double value) {
      if (device instanceof Actuator.Meter) {
        return value < limits.max(a) ? "a rate of " + Decimals.two(value) : "an open meter";
      }
      return limits.isLowered(a, value) ? speed(limits.displayed(a, value)) : "a blank sign";
    }
  }

  private String speed(double displayed) {
    return Decimals.upToOne(displayed) + " " + limits.unit().label();
  }

  private static String clock(int timeS) {
    return TimeOfDay.format(timeS % 86_400);
  }

  private static boolean differ(double one, double other) {
    return Math.abs(one - other) > SAME;
  }
}
