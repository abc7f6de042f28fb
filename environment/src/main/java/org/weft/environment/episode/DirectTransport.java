package org.weft.environment.episode;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.weft.agents.Agent;
import org.weft.agents.Answer;
import org.weft.agents.Baselines;
import org.weft.agents.Observation;
import org.weft.coordinator.Coordinator;
import org.weft.environment.team.Transport;
import org.weft.model.control.Situation;
import org.weft.model.fault.Fault;
import org.weft.model.scenario.Scenario;

/** A team of plain objects, which answer on the caller's thread. */
public final class DirectTransport implements Transport {
  private final Optional<Supplier<Coordinator>> newCoordinator;
  private final List<Supplier<Agent>> newAgents;
  private final Set<Integer> members = new TreeSet<>();
  private final Set<Integer> everStarted = new HashSet<>();
  private final Map<Integer, Agent> agents = new HashMap<>();
  private final List<Answer> answers = new ArrayList<>();
  private @Nullable Coordinator coordinator;

  /** A job's baseline controller, with agents that are made as given, by actuator. */
  public DirectTransport(Job job, Scenario scenario, List<Supplier<Agent>> newAgents) {
    this.newAgents = newAgents;
    String baseline = job.control().baseline();
    newCoordinator =
        baseline.isEmpty()
            ? Optional.empty()
            : Optional.of(() -> new Coordinator(baseline, scenario, job.seed()));
    newCoordinator.ifPresent(present -> members.add(Fault.COORDINATOR));
    IntStream.range(0, newAgents.size()).forEach(members::add);
  }

  /** A job's own team. */
  public static DirectTransport of(Job job, Scenario scenario) {
    List<Supplier<Agent>> newAgents = new ArrayList<>();
    MemberSpecs.agents(job, scenario).forEach(spec -> newAgents.add(spec::newAgent));
    return new DirectTransport(job, scenario, newAgents);
  }

  @Override
  public Set<Integer> members() {
    return members;
  }

  @Override
  public void start(Set<Integer> wanted) {
    everStarted.addAll(wanted);
    for (int member : wanted) {
      if (member != Fault.COORDINATOR) {
        agents.computeIfAbsent(member, actuator -> newAgents.get(actuator).get());
      } else if (coordinator == null) {
        coordinator = newCoordinator.orElseThrow().get();
      }
    }
  }

  @Override
  public void stop(int member) {
    if (member == Fault.COORDINATOR) {
      coordinator = null;
    }
    agents.remove(member);
  }

  @Override
  public void plan(int step, Situation situation, Set<Integer> recipients) {
    if (coordinator != null) {
      coordinator.plan(step, situation).ifPresent(baselines -> broadcast(baselines, recipients));
    }
  }

  private void broadcast(Baselines baselines, Set<Integer> recipients) {
    answers.add(baselines);
    for (int actuator : recipients) {
      Agent agent = agents.get(actuator);
      if (agent != null) {
        agent.onBaseline(baselines.step(), baselines.commands()[actuator]).ifPresent(answers::add);
      }
    }
  }

  @Override
  public void observe(int actuator, Observation observation) {
    Agent agent = agents.get(actuator);
    if (agent != null) {
      agent.onObservation(observation).ifPresent(answers::add);
    }
  }

  @Override
  public void receive(int step, Set<Integer> awaited, Consumer<Answer> onAnswer) {
    for (Answer answer : answers) {
      if (answer.step() == step && awaited.contains(answer.member())) {
        onAnswer.accept(answer);
      }
    }
    answers.clear();
  }

  @Override
  public Traffic traffic(int member) {
    return new Traffic(everStarted.contains(member) ? "local" : "", 0, 0);
  }
}
