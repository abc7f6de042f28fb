package org.weft.environment.actor;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.weft.agents.Answer;
import org.weft.agents.MemberSpec;
import org.weft.agents.Observation;
import org.weft.agents.SpawnMember;
import org.weft.agents.ToEnvironment;
import org.weft.agents.ToMember;
import org.weft.cluster.Inbox;
import org.weft.cluster.wire.Failure;
import org.weft.cluster.wire.LargeMessageSender;
import org.weft.cluster.wire.Message;
import org.weft.environment.episode.Deadlines;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.MemberSpecs;
import org.weft.environment.episode.Transport;
import org.weft.model.control.Situation;
import org.weft.model.fault.Fault;
import org.weft.model.scenario.Scenario;

/**
 * A team of actors on any nodes. Each member is waited for up to its own deadline.
 *
 * <p>With roadside agents the road goes on when a member really fails. Otherwise the episode is run
 * again, so that its result does not depend on where the team ran.
 */
final class ActorTransport implements Transport {
  /** How long a worker may take to hear of the roadside nodes that its submitter knows. */
  private static final Duration HOST_SEARCH = Duration.ofSeconds(30);

  private final MemberHosts hosts;
  private final Inbox inbox;
  private final SortedMap<Integer, MemberLink> links = new TreeMap<>();
  private final boolean survivesFailures;

  ActorTransport(
      ActorContext<?> context, Job job, Scenario scenario, ActorRef<SpawnMember> localHost) {
    hosts = new MemberHosts(job, localHost);
    inbox = new Inbox(context);
    hosts.names().forEach(name -> inbox.subscribe(SpawnMember.hosts(name)));
    Deadlines deadlines = Deadlines.of(scenario);
    LargeMessageSender sender = LargeMessageSender.of(context.getSystem());
    MemberSpecs.all(job, scenario)
        .forEach(
            (member, spec) ->
                links.put(
                    member,
                    new MemberLink(
                        new SpawnMember(member, spec, inbox.address()),
                        hosts.isRoadside(member) ? deadlines.roadside() : deadlines.team(),
                        sender,
                        spec instanceof MemberSpec.OfAgent
                            && job.purpose() instanceof Job.Judging)));
    survivesFailures = links.keySet().stream().anyMatch(hosts::isRoadside);
  }

  /** Waits until this node has heard of the job's hosts. */
  void awaitHosts() {
    long untilNanos = System.nanoTime() + HOST_SEARCH.toNanos();
    while (!hosts.areKnown() && untilNanos - System.nanoTime() > 0) {
      poll(untilNanos).ifPresent(this::handle);
    }
  }

  @Override
  public Set<Integer> members() {
    return links.keySet();
  }

  @Override
  public void start(Set<Integer> members) {
    for (Optional<Message> queued = poll(System.nanoTime());
        queued.isPresent();
        queued = poll(System.nanoTime())) {
      handle(queued.get());
    }
    Set<Integer> starting = new HashSet<>();
    for (int member : members) {
      Optional<ActorRef<SpawnMember>> host = hosts.hostOf(member);
      if (link(member).actor().isEmpty() && host.isPresent()) {
        link(member).spawnAt(host.get());
        starting.add(member);
      }
    }
    await(
        starting,
        message -> {
          if (message instanceof ToEnvironment.Spawned spawned) {
            starting.remove(spawned.member());
          }
        });
  }

  @Override
  public void stop(int member) {
    link(member).stop();
  }

  @Override
  public void plan(int step, Situation situation, Set<Integer> agents) {
    if (link(Fault.COORDINATOR).actor().isEmpty()) {
      return;
    }
    Map<Integer, ActorRef<ToMember>> recipients = new TreeMap<>();
    for (int agent : agents) {
      link(agent).actor().ifPresent(actor -> recipients.put(agent, actor));
    }
    recipients.keySet().forEach(agent -> link(agent).count(new ToMember.Baseline(step, 0)));
    link(Fault.COORDINATOR).send(new ToMember.Plan(step, situation, recipients, inbox.address()));
  }

  @Override
  public void observe(int agent, Observation observation) {
    link(agent).send(new ToMember.Observe(observation, inbox.address()));
  }

  @Override
  public void receive(int step, Set<Integer> members, Consumer<Answer> onAnswer) {
    Set<Integer> awaited = new HashSet<>(members);
    awaited.removeIf(member -> link(member).actor().isEmpty());
    await(
        awaited,
        message -> {
          if (message instanceof ToEnvironment.Answered answered
              && answered.answer().step() == step
              && awaited.remove(answered.answer().member())) {
            onAnswer.accept(answered.answer());
          } else if (message instanceof Inbox.Stopped) {
            awaited.removeIf(member -> link(member).actor().isEmpty());
          }
        });
  }

  @Override
  public Traffic traffic(int member) {
    return link(member).traffic();
  }

  /** Reads messages until {@code onMessage} or their deadlines have emptied a set of members. */
  private void await(Set<Integer> awaited, Consumer<Message> onMessage) {
    long startNanos = System.nanoTime();
    while (!awaited.isEmpty()) {
      int first = Collections.min(awaited, Comparator.comparingLong(m -> link(m).patienceNanos()));
      Optional<Message> message = poll(startNanos + link(first).patienceNanos());
      if (message.isPresent()) {
        handle(message.get());
        onMessage.accept(message.get());
      } else {
        failUnlessSurvivable("The team missed its deadline, deadlines.team.");
        link(first).missedDeadline();
        awaited.remove(first);
      }
    }
  }

  private void handle(Message message) {
    if (message instanceof ToEnvironment.Answered answered) {
      link(answered.answer().member()).onAnswered(answered);
    } else if (message instanceof ToEnvironment.Spawned spawned) {
      inbox.watch(spawned.actor());
      link(spawned.member()).onSpawned(spawned.actor());
    } else if (message instanceof Inbox.Listed changed) {
      hosts.update(changed.listing());
    } else if (message instanceof ToEnvironment.ControllerFailed failed) {
      throw new TeamFailedException(failed.failure());
    } else if (message instanceof Inbox.Stopped stopped
        && links.values().stream().anyMatch(link -> link.onStopped(stopped.actor()))) {
      failUnlessSurvivable("A member of the team stopped.");
    }
  }

  private Optional<Message> poll(long untilNanos) {
    try {
      return inbox.poll(untilNanos);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new TeamFailedException(new Failure(Failure.Cause.LOST, "The worker is stopping."));
    }
  }

  private void failUnlessSurvivable(String reason) {
    if (!survivesFailures) {
      throw new TeamFailedException(new Failure(Failure.Cause.LOST, reason));
    }
  }

  private MemberLink link(int member) {
    return Objects.requireNonNull(links.get(member));
  }
}
