package org.weft.environment.team;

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
import org.weft.model.control.Situation;
import org.weft.model.fault.Fault;

/**
 * The coordinator and the agents, as the loop reaches them over a {@link Transport}. Any of them
 * may fail to answer. It applies the scheduled faults to their messages, and so never waits real
 * time for an answer that a fault holds back.
 */
public final class Team {
  private final Transport transport;
  private final LinkFaults faults;
  private final Optional<CommandNoise> noise;
  private final Map<Integer, LinkFaults.Effect> effects = new HashMap<>();
  private final Map<Integer, List<Double>> latenciesMs = new HashMap<>();
  private final List<DelayedRequest> delayed = new ArrayList<>();
  private final Set<Integer> up = new TreeSet<>();
  private int step;

  private record DelayedRequest(int member, long dueStep, Runnable send) {}

  /** A team whose decisions are replaced by the noise's, if there is any. */
  public Team(Transport transport, LinkFaults faults, Optional<CommandNoise> noise) {
    this.transport = transport;
    this.faults = faults;
    this.noise = noise;
  }

  /** How long each of an agent's decisions took to arrive, in rising order. */
  public List<Double> latenciesMs(int agent) {
    return latenciesMs.getOrDefault(agent, List.of()).stream().sorted().toList();
  }

  /** Whether there is a coordinator. Without one, agents act alone. */
  public boolean hasCoordinator() {
    return transport.members().contains(Fault.COORDINATOR);
  }

  /** Starts the members that should be running at a step. */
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

  /** Asks the coordinator for baselines, which it also broadcasts to the agents. */
  public Optional<Baselines> plan(Situation situation) {
    int planStep = step;
    Set<Integer> agents = reachableAgents();
    send(Fault.COORDINATOR, () -> transport.plan(planStep, situation, agents));
    List<Answer> answers = new ArrayList<>();
    receive(isReachable(Fault.COORDINATOR) ? Set.of(Fault.COORDINATOR) : Set.of(), answers::add);
    Optional<Baselines> planned = answers.stream().map(Baselines.class::cast).findFirst();
    noise.ifPresent(each -> planned.ifPresent(each::onBaselines));
    return planned;
  }

  /** Asks each agent for its command. Returns those that came in time, by actuator. */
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
    return noise.map(each -> each.disturb(observations, decisions)).orElse(decisions);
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
