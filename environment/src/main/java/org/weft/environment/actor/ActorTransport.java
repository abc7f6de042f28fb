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
import org.jspecify.annotations.Nullable;
import org.weft.agents.Answer;
import org.weft.agents.Observation;
import org.weft.agents.SpawnMember;
import org.weft.agents.ToEnvironment;
import org.weft.agents.ToMember;
import org.weft.cluster.Inbox;
import org.weft.cluster.wire.Failure;
import org.weft.cluster.wire.LargeMessageSender;
import org.weft.cluster.wire.Message;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.MemberSpecs;
import org.weft.environment.team.Deadlines;
import org.weft.environment.team.Transport;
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
  private final LargeMessageSender sender;
  private final SortedMap<Integer, Member> members = new TreeMap<>();
  private final boolean countsBytes;
  private final boolean survivesFailures;

  /** What is known of one member. */
  private static final class Member {
    final SpawnMember spawn;
    final Duration deadline;
    @Nullable ActorRef<SpawnMember> host;
    @Nullable ActorRef<ToMember> actor;
    boolean wanted;
    boolean overdue;
    String node = "";
    long bytesReceived;
    long bytesSent;

    Member(SpawnMember spawn, Duration deadline) {
      this.spawn = spawn;
      this.deadline = deadline;
    }

    /** How long to wait for it. After one missed deadline that is zero, until it is heard again. */
    long patienceNanos() {
      return overdue ? 0 : deadline.toNanos();
    }
  }

  ActorTransport(
      ActorContext<?> context, Job job, Scenario scenario, ActorRef<SpawnMember> localHost) {
    hosts = new MemberHosts(job, localHost);
    inbox = new Inbox(context);
    hosts.names().forEach(name -> inbox.subscribe(SpawnMember.hosts(name)));
    sender = LargeMessageSender.of(context.getSystem());
    countsBytes = job.purpose() instanceof Job.Evaluating;
    Deadlines deadlines = Deadlines.of(scenario);
    MemberSpecs.all(job, scenario)
        .forEach(
            (id, spec) -> {
              Duration deadline = hosts.isRoadside(id) ? deadlines.roadside() : deadlines.team();
              members.put(id, new Member(new SpawnMember(id, spec, inbox.address()), deadline));
            });
    survivesFailures = members.keySet().stream().anyMatch(hosts::isRoadside);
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
    return members.keySet();
  }

  @Override
  public void start(Set<Integer> ids) {
    for (Optional<Message> queued = poll(System.nanoTime());
        queued.isPresent();
        queued = poll(System.nanoTime())) {
      handle(queued.get());
    }
    Set<Integer> starting = new HashSet<>();
    for (int id : ids) {
      Optional<ActorRef<SpawnMember>> host = hosts.hostOf(id);
      if (isDown(id) && host.isPresent()) {
        spawn(member(id), host.get());
        starting.add(id);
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
  public void stop(int id) {
    Member member = member(id);
    if (member.actor != null) {
      member.actor.tell(new ToMember.Stop());
    }
    member.actor = null;
    member.wanted = false;
  }

  @Override
  public void plan(int step, Situation situation, Set<Integer> agents) {
    if (isDown(Fault.COORDINATOR)) {
      return;
    }
    Map<Integer, ActorRef<ToMember>> recipients = new TreeMap<>();
    for (int id : agents) {
      Member agent = member(id);
      if (agent.actor != null) {
        recipients.put(id, agent.actor);
        agent.bytesReceived += sizeOf(agent, new ToMember.Baseline(step, 0));
      }
    }
    send(
        member(Fault.COORDINATOR), new ToMember.Plan(step, situation, recipients, inbox.address()));
  }

  @Override
  public void observe(int agent, Observation observation) {
    send(member(agent), new ToMember.Observe(observation, inbox.address()));
  }

  @Override
  public void receive(int step, Set<Integer> ids, Consumer<Answer> onAnswer) {
    Set<Integer> awaited = new HashSet<>(ids);
    awaited.removeIf(this::isDown);
    await(
        awaited,
        message -> {
          if (message instanceof ToEnvironment.Answered answered
              && answered.answer().step() == step
              && awaited.remove(answered.answer().member())) {
            onAnswer.accept(answered.answer());
          } else if (message instanceof Inbox.Stopped) {
            awaited.removeIf(this::isDown);
          }
        });
  }

  @Override
  public Traffic traffic(int id) {
    Member member = member(id);
    return new Traffic(member.node, member.bytesReceived, member.bytesSent);
  }

  private void spawn(Member member, ActorRef<SpawnMember> host) {
    member.overdue &= host.equals(member.host);
    member.host = host;
    member.wanted = true;
    member.bytesReceived += sizeOf(member, member.spawn);
    sender.send(host, member.spawn);
  }

  private void send(Member member, ToMember request) {
    if (member.actor != null) {
      member.bytesReceived += sizeOf(member, request);
      sender.send(member.actor, request);
    }
  }

  /**
   * Measuring a message serialises it, so it is done only for the agents of a run that reports it.
   */
  private long sizeOf(Member member, Message message) {
    return countsBytes && member.spawn.member() != Fault.COORDINATOR ? sender.sizeOf(message) : 0;
  }

  /** Reads messages until {@code onMessage} or their deadlines have emptied a set of members. */
  private void await(Set<Integer> awaited, Consumer<Message> onMessage) {
    long startNanos = System.nanoTime();
    while (!awaited.isEmpty()) {
      int first =
          Collections.min(awaited, Comparator.comparingLong(m -> member(m).patienceNanos()));
      Optional<Message> message = poll(startNanos + member(first).patienceNanos());
      if (message.isPresent()) {
        handle(message.get());
        onMessage.accept(message.get());
      } else {
        failUnlessSurvivable("The team missed its deadline, deadlines.team.");
        member(first).overdue = true;
        awaited.remove(first);
      }
    }
  }

  private void handle(Message message) {
    if (message instanceof ToEnvironment.Answered answered) {
      Member member = member(answered.answer().member());
      member.overdue = false;
      member.bytesSent += sizeOf(member, answered);
    } else if (message instanceof ToEnvironment.Spawned spawned) {
      inbox.watch(spawned.actor());
      onSpawned(member(spawned.member()), spawned.actor());
    } else if (message instanceof Inbox.Listed changed) {
      hosts.update(changed.listing());
    } else if (message instanceof ToEnvironment.ControllerFailed failed) {
      throw new TeamFailedException(failed.failure());
    } else if (message instanceof Inbox.Stopped stopped) {
      members.values().stream()
          .filter(member -> stopped.actor().equals(member.actor))
          .forEach(this::onStopped);
    }
  }

  /** Takes a new actor, unless an earlier request has given one or the member is to stay down. */
  private static void onSpawned(Member member, ActorRef<ToMember> actor) {
    member.overdue = false;
    if (member.actor != null || !member.wanted) {
      actor.tell(new ToMember.Stop());
      return;
    }
    member.actor = actor;
    member.node =
        actor.path().address().hasLocalScope() ? "local" : actor.path().address().hostPort();
  }

  private void onStopped(Member member) {
    member.actor = null;
    failUnlessSurvivable("A member of the team stopped.");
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

  private boolean isDown(int id) {
    return member(id).actor == null;
  }

  private Member member(int id) {
    return Objects.requireNonNull(members.get(id));
  }
}
