package org.weft.environment.episode;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.weft.agents.Answer;
import org.weft.agents.Baselines;
import org.weft.agents.Decision;
import org.weft.agents.Observation;
import org.weft.environment.control.Team;
import org.weft.model.control.Situation;
import org.weft.model.fault.Fault;
import org.weft.model.scenario.Scenario;

/**
 * A team as the loop reaches it over a {@link Transport}, with a job's scheduled faults on the way.
 * It knows which requests a fault holds back, so the road never waits real time for their answers.
 */
final class TeamLinks implements Team {
  private final Transport transport;
  private final LinkFaults faults;
  private final Map<Integer, LinkFaults.Effect> effects = new HashMap<>();
  private final Map<Integer, List<Double>> latenciesMs = new HashMap<>();
  private final List<DelayedRequest> delayed = new ArrayList<>();
  private final Set<Integer> up = new TreeSet<>();
  private int step;

  private record DelayedRequest(int member, long dueStep, Runnable send) {}

  TeamLinks(Job job, Scenario scenario, Transport transport) {
    this.transport = transport;
    Duration deadline = Deadlines.of(scenario).roadside();
    faults = new LinkFaults(job.faults(), scenario.timing(), job.seed(), deadline);
  }

  @Override
  public boolean hasCoordinator() {
    return transport.members().contains(Fault.COORDINATOR);
  }

  @Override
  public void beginStep(int newStep) {
    step = newStep;
    up.clear();
    for (int member : transport.members()) {
      effects.put(member, faults.effectOn(member, step));
      if (faults.hasCrashed(member, step)) {
        transport.stop(member);
        delayed.removeIf(request -> request.member() == member);
      }
      if (!faults.isDown(member, step)) {
        up.add(member);
      }
    }
    delayed.stream().filter(this::isDue).forEach(request -> request.send().run());
    delayed.removeIf(this::isDue);
    transport.start(up);
  }

  @Override
  public Optional<Baselines> plan(int planStep, Situation situation) {
    Set<Integer> agents = reachableAgents();
    send(Fault.COORDINATOR, () -> transport.plan(planStep, situation, agents));
    List<Answer> answers = new ArrayList<>();
    receive(isReachable(Fault.COORDINATOR) ? Set.of(Fault.COORDINATOR) : Set.of(), answers::add);
    return answers.stream().map(Baselines.class::cast).findFirst();
  }

  @Override
  public Map<Integer, Decision> decide(List<Observation> observations) {
    long sentNanos = System.nanoTime();
    for (int a = 0; a < observations.size(); a++) {
      int agent = a;
      send(agent, () -> transport.observe(agent, observations.get(agent)));
    }
    Map<Integer, Decision> decisions = new TreeMap<>();
    receive(
        reachableAgents(),
        answer -> {
          decisions.put(answer.member(), (Decision) answer);
          latenciesMs
              .computeIfAbsent(answer.member(), agent -> new ArrayList<>())
              .add((System.nanoTime() - sentNanos) / 1e6);
        });
    return decisions;
  }

  /** How each agent's link has performed over some steps. */
  List<Outcome.AgentLink> statistics(int steps) {
    return transport.members().stream()
        .filter(member -> member != Fault.COORDINATOR)
        .map(agent -> statistics(agent, steps))
        .toList();
  }

  private Outcome.AgentLink statistics(int agent, int steps) {
    List<Double> sorted = latenciesMs.getOrDefault(agent, List.of()).stream().sorted().toList();
    Transport.Traffic traffic = transport.traffic(agent);
    return new Outcome.AgentLink(
        traffic.node(),
        sorted.size(),
        steps - sorted.size(),
        sorted.isEmpty() ? Double.NaN : sorted.get(sorted.size() / 2),
        sorted.isEmpty() ? Double.NaN : sorted.get(sorted.size() - 1),
        traffic.bytesReceived(),
        traffic.bytesSent());
  }

  private void send(int member, Runnable request) {
    LinkFaults.Effect effect = effectOn(member);
    for (int copy = 0; up.contains(member) && copy < effect.copies(); copy++) {
      if (effect.requestDelay() == 0) {
        request.run();
      } else if (effect.requestDelay() != LinkFaults.NEVER) {
        delayed.add(new DelayedRequest(member, (long) step + effect.requestDelay(), request));
      }
    }
  }

  /** A late answer is as good as lost, since the road has gone on. */
  private void receive(Set<Integer> members, Consumer<Answer> onAnswer) {
    transport.receive(
        step,
        members,
        answer -> {
          LinkFaults.Effect effect = effectOn(answer.member());
          if (effect.answerDelay() == 0) {
            onAnswer.accept(effect.corrupt(answer));
          }
        });
  }

  private Set<Integer> reachableAgents() {
    return up.stream()
        .filter(member -> member != Fault.COORDINATOR && isReachable(member))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private boolean isReachable(int member) {
    return up.contains(member) && effectOn(member).requestDelay() == 0;
  }

  private LinkFaults.Effect effectOn(int member) {
    return effects.getOrDefault(member, LinkFaults.Effect.NONE);
  }

  private boolean isDue(DelayedRequest request) {
    return request.dueStep() <= step;
  }
}
