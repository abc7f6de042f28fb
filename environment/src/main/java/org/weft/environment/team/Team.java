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
import java.util.stream.Stream;
import org.weft.agents.Answer;
import org.weft.agents.Baselines;
import org.weft.agents.Decision;
import org.weft.agents.Observation;
import org.weft.model.control.Situation;
import org.weft.model.fault.Fault;
import org.weft.model.scenario.Scenario;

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
  private final List<LinkLog> links;
  private final int stepS;
  private final int[] unheardS;
  private final List<DelayedRequest> delayed = new ArrayList<>();
  private final Set<Integer> up = new TreeSet<>();
  private int step;

  private record DelayedRequest(int member, long dueStep, Runnable send) {}

  /** A team whose decisions are replaced by the noise's, if there is any. */
  public Team(
      Transport transport,
      Scenario scenario,
      List<Fault> faults,
      long seed,
      Optional<CommandNoise> noise) {
    this.transport = transport;
    this.faults = new LinkFaults(faults, scenario, seed);
    this.noise = noise;
    stepS = scenario.timing().stepS();
    unheardS = new int[scenario.corridor().actuators().size()];
    links = Stream.generate(LinkLog::new).limit(unheardS.length).toList();
    transport.follow(links);
  }

  /** A team that decides undisturbed. */
  public static Team of(Transport transport, Scenario scenario, List<Fault> faults, long seed) {
    return new Team(transport, scenario, faults, seed, Optional.empty());
  }

  /** How an agent's link has performed. */
  public LinkLog.Figures stats(int agent) {
    return links.get(agent).figures();
  }

  /**
   * By actuator, how long its box had heard from nobody at the last {@link #decide}. A box knows
   * that of itself, whether or not an agent runs on it.
   */
  public int[] unheardS() {
    return unheardS.clone();
  }

  /** What the user should know of the members that really failed. */
  public List<String> warnings() {
    return transport.warnings();
  }

  /** Whether there is a coordinator. Without one, agents act alone. */
  public boolean hasCoordinator() {
    return transport.members().contains(Fault.COORDINATOR);
  }

  /** Starts the members that should be running at a step. */
  public void beginStep(int newStep) {
    step = newStep;
    up.clear();
    for (int member = Fault.COORDINATOR; member < unheardS.length; member++) {
      effects.put(member, faults.effectOn(member, step));
    }
    for (int member : transport.members()) {
      if (faults.hasCrashed(member, step)) {
        transport.stop(member);
        delayed.removeIf(request -> request.member() == member);
      }
      if (!faults.isDown(member, step)) {
        up.add(member);
      }
    }
    delayed.stream()
        .filter(this::isDue)
        .filter(request -> !effectOn(request.member()).cutOff())
        .forEach(request -> request.send().run());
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
          double measuredMs = (System.nanoTime() - sentNanos) / 1e6;
          links
              .get(answer.member())
              .decided(measuredMs + 1000 * effectOn(answer.member()).delayS());
        });
    for (int a = 0; a < unheardS.length; a++) {
      unheardS[a] = effectOn(a).cutOff() || transport.isCutOff(a) ? unheardS[a] + stepS : 0;
      if (!decisions.containsKey(a)) {
        links.get(a).missed();
      }
    }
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
