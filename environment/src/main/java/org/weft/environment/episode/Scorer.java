package org.weft.environment.episode;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.weft.environment.control.CommandLog;
import org.weft.environment.diagnosis.RoadDiagnoser;
import org.weft.environment.plant.TripTotals;
import org.weft.model.control.Diagnosis;
import org.weft.model.control.Measurement;
import org.weft.model.control.RewardTerms;
import org.weft.model.control.Tally;
import org.weft.model.control.Thirds;
import org.weft.model.objective.Reward;
import org.weft.model.risk.Extrapolation;
import org.weft.model.risk.RiskModel;
import org.weft.model.road.Corridor;
import org.weft.model.scenario.Scenario;

/** Adds up an episode's true traffic. */
final class Scorer {
  private final Corridor corridor;
  private final RiskModel riskModel;
  private final Reward reward;
  private final List<SegmentScore> segments = new ArrayList<>();
  private final List<EntryScore> entries = new ArrayList<>();
  private final RoadDiagnoser diagnoser;
  private Optional<TripTotals> trips = Optional.empty();
  private double[] previousResidual;
  private double timeSpentVehH;
  private double totalReward;

  /**
   * One step's score.
   *
   * @param reward Eq. 49
   * @param risk the mean by watched segment
   */
  record StepScore(RewardTerms reward, double[] risk) {}

  Scorer(Scenario scenario) {
    corridor = scenario.corridor();
    riskModel = RiskModel.of(scenario);
    reward = Reward.of(scenario);
    diagnoser = new RoadDiagnoser(scenario);
    previousResidual = new double[corridor.actuators().size()];
    for (int w = 0; w < corridor.watchedSegments().size(); w++) {
      segments.add(new SegmentScore(w));
    }
    for (int e = 0; e < corridor.entryCount(); e++) {
      entries.add(new EntryScore(e));
    }
  }

  /** Takes the plant's totals at the end of a step whose samples are about to be added. */
  void follow(Optional<TripTotals> totals) {
    trips = totals;
  }

  StepScore add(List<Measurement> samples, List<CommandLog> commands) {
    double[] applied = commands.stream().mapToDouble(CommandLog::applied).toArray();
    double[] residual = commands.stream().mapToDouble(CommandLog::residual).toArray();
    RewardTerms earned = reward.step(samples, applied, residual, previousResidual);
    previousResidual = residual;
    trips.ifPresent(totals -> diagnoser.add(samples, applied, totals));
    totalReward += earned.sum();

    double[] risk = new double[segments.size()];
    for (Measurement sample : samples) {
      timeSpentVehH += sample.timeSpentVehH();
      entries.forEach(entry -> entry.add(sample));
      for (int w = 0; w < risk.length; w++) {
        risk[w] += segments.get(w).add(sample) / samples.size();
      }
    }
    return new StepScore(earned, risk);
  }

  EpisodeTotals totals(Tally tally, double delayVehH) {
    return new EpisodeTotals(
        timeSpentVehH,
        delayVehH,
        totalReward,
        tally,
        trips.isEmpty()
            ? Diagnosis.NONE
            : diagnoser.diagnosis(tally, entry -> entries.get(entry).maxQueue),
        segments.stream().map(SegmentScore::totals).toList(),
        entries.stream().map(EntryScore::totals).toList(),
        List.of());
  }

  private final class SegmentScore {
    private final int watched;
    private final int segment;
    private double hours;
    private double vehicleHours;
    private double vehicleKm;
    private double queueHours;
    private double maxQueue;
    private double riskHours;
    private Extrapolation extrapolation = Extrapolation.NONE;

    SegmentScore(int watched) {
      this.watched = watched;
      segment = corridor.watchedSegments().get(watched);
    }

    /** Returns the sample's risk. */
    double add(Measurement sample) {
      double sampleH = sample.durationS() / 3600.0;
      double lengthKm = corridor.segment(segment).lengthKm();
      for (int c = corridor.cell(segment, 0); c < corridor.cell(segment + 1, 0); c++) {
        vehicleHours += sample.density()[c] * lengthKm * sampleH;
        vehicleKm += sample.density()[c] * sample.speed()[c] * lengthKm * sampleH;
      }
      int entry = corridor.entryAt(segment);
      double queue = entry < 0 ? 0 : sample.queue()[entry];
      Thirds thirds = sample.thirds().get(watched);
      double risk = riskModel.risk(watched, thirds);
      hours += sampleH;
      queueHours += queue * sampleH;
      maxQueue = Math.max(maxQueue, queue);
      riskHours += risk * sampleH;
      extrapolation = extrapolation.plus(riskModel.extrapolation(watched, thirds));
      return risk;
    }

    EpisodeTotals.SegmentTotals totals() {
      double limitKmh = corridor.segment(segment).speedLimitKmh();
      boolean isShown =
          extrapolation.inputs() > 0 && extrapolation.share() <= Extrapolation.MAX_SHARE;
      return new EpisodeTotals.SegmentTotals(
          vehicleHours > 0 ? vehicleKm / vehicleHours : limitKmh,
          queueHours / hours,
          maxQueue,
          isShown ? riskHours / hours : Double.NaN,
          Math.max(0, vehicleHours - vehicleKm / limitKmh) + queueHours,
          riskModel.equations(watched).isEmpty() ? Double.NaN : extrapolation.share());
    }
  }

  /** Adds up the queue at one entry, whether or not a meter stands there. */
  private final class EntryScore {
    /** Below this share of its limit, a segment may be what holds an entry's vehicles back. */
    private static final double FLOWING = 0.7;

    private final int entry;
    private double hours;
    private double queueVehH;
    private double maxQueue;
    private double queue;
    private double ownQueue;
    private double ownQueueVehH;

    EntryScore(int entry) {
      this.entry = entry;
    }

    void add(Measurement sample) {
      double sampleH = sample.durationS() / 3600.0;
      double next = sample.queue()[entry];
      // What a jam left behind is not the entry's doing, even while it drains onto a free road.
      double grown = flows(sample) ? ownQueue + next - queue : ownQueue;
      double nextOwn = Math.max(0, Math.min(next, grown));
      hours += sampleH;
      queueVehH += sampleH * (queue + next) / 2;
      ownQueueVehH += sampleH * (ownQueue + nextOwn) / 2;
      maxQueue = Math.max(maxQueue, next);
      queue = next;
      ownQueue = nextOwn;
    }

    EpisodeTotals.EntryTotals totals() {
      return new EpisodeTotals.EntryTotals(queueVehH / hours, maxQueue, queueVehH, ownQueueVehH);
    }

    private boolean flows(Measurement sample) {
      int segment = corridor.entrySegment(entry);
      double density = 0;
      double flow = 0;
      for (int c = corridor.cell(segment, 0); c < corridor.cell(segment + 1, 0); c++) {
        density += sample.density()[c];
        flow += sample.density()[c] * sample.speed()[c];
      }
      return flow >= FLOWING * density * corridor.segment(segment).speedLimitKmh();
    }
  }
}
