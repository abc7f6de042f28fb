package org.weft.environment.actor;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.pekko.actor.Address;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorSystem;
import org.weft.agents.Answer;
import org.weft.agents.MemberSpec;
import org.weft.agents.Observation;
import org.weft.agents.SpawnMember;
import org.weft.agents.ToEnvironment;
import org.weft.agents.ToMember;
import org.weft.cluster.Endpoint;
import org.weft.cluster.Inbox;
import org.weft.cluster.Node;
import org.weft.cluster.PortProbe;
import org.weft.cluster.status.Activity;
import org.weft.cluster.status.StatusBoard;
import org.weft.cluster.wire.Failure;
import org.weft.cluster.wire.LargeMessageSender;
import org.weft.cluster.wire.Message;
import org.weft.environment.episode.Job;
import org.weft.environment.episode.MemberSpecs;
import org.weft.environment.team.Deadlines;
import org.weft.environment.team.LinkLog;
import org.weft.environment.team.Transport;
import org.weft.model.control.Situation;
import org.weft.model.fault.Fault;
import org.weft.model.input.TimeOfDay;
import org.weft.model.scenario.Scenario;

/**
 * A team of actors on any nodes. Each member is waited for up to its own deadline.
 *
 * <p>A live road goes on when a member really fails, and a new one starts where it can. Any other
 * episode is run again, so that its result does not depend on where the team ran.
 */
public final class ActorTransport implements Transport, AutoCloseable {
  /** How long a worker may take to hear of the roadside nodes that its submitter knows. */
  private static final Duration HOST_SEARCH = Duration.ofSeconds(30);

  /**
   * How often a live road that waits for a coordinator on another node asks whether that node runs.
   */
  private static final Duration PROBE_PERIOD = Duration.ofSeconds(1);

  private final MemberHosts hosts;
  private final Inbox inbox;
  private final LargeMessageSender sender;
  private final StatusBoard board;
  private final Scenario scenario;
  private final SortedMap<Integer, TeamSeat> seats = new TreeMap<>();
  private final List<StatusBoard.Notice> notices = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final boolean countsBytes;
  private final boolean live;
  private Optional<String> lostCoordinator = Optional.empty();
  private int lastStep;

  /** Waits until this node has heard of the job's hosts. */
  ActorTransport(ActorSystem<?> system, Inbox inbox, Job job, Scenario scenario, boolean live) {
    this.inbox = inbox;
    this.scenario = scenario;
    this.live = live;
    hosts = new MemberHosts(job, EnvironmentModule.hostOn(system), live);
    hosts.names().forEach(name -> inbox.subscribe(SpawnMember.hosts(name)));
    sender = LargeMessageSender.of(system);
    board = StatusBoard.of(system);
    countsBytes = job.purpose() instanceof Job.Evaluating;
    Deadlines deadlines = Deadlines.of(scenario);
    MemberSpecs.all(job, scenario)
        .forEach(
            (id, spec) ->
                seats.put(
                    id,
                    hosts.isRoadside(id) && spec instanceof MemberSpec.OfAgent agent
                        ? new TeamSeat(
                            id, MemberSpecs.atRoadside(agent, job, scenario), deadlines.roadside())
                        : new TeamSeat(id, spec, deadlines.team())));
    long untilNanos = System.nanoTime() + HOST_SEARCH.toNanos();
    while (!hosts.areKnown() && untilNanos - System.nanoTime() > 0) {
      poll(untilNanos).ifPresent(this::handle);
    }
  }

  /** A job's team, for a road that its caller steps and that never starts again. */
  public static ActorTransport live(Node node, Job job, Scenario scenario) {
    return new ActorTransport(node.system(), new Inbox(node.system()), job, scenario, true);
  }

  @Override
  public Set<Integer> members() {
    return seats.keySet();
  }

  @Override
  public void start(Set<Integer> ids) {
    seats.values().forEach(seat -> seat.heardThisStep = false);
    for (Optional<Message> queued = poll(System.nanoTime());
        queued.isPresent();
        queued = poll(System.nanoTime())) {
      handle(queued.get());
    }
    Set<TeamSeat> starting = new HashSet<>();
    for (int id : ids) {
      TeamSeat seat = seat(id);
      Optional<ActorRef<SpawnMember>> host =
          seat.needsActor() ? hosts.hostOf(id) : Optional.empty();
      if (host.isPresent()) {
        SpawnMember request = seat.askAt(host.get(), inbox.address());
        seat.bytesReceived += sizeOf(seat, request);
        sender.send(host.get(), request);
        starting.add(seat);
      }
    }
    await(
        starting,
        message -> {
          if (message instanceof ToEnvironment.Spawned spawned) {
            starting.remove(seat(spawned.member()));
          }
        });
  }

  @Override
  public void stop(int id) {
    seat(id).vacate();
  }

  @Override
  public void plan(int step, Situation situation, Set<Integer> agents) {
    if (seat(Fault.COORDINATOR).actor == null) {
      return;
    }
    Map<Integer, ActorRef<ToMember>> recipients = new TreeMap<>();
    for (int id : agents) {
      TeamSeat agent = seat(id);
      if (agent.actor != null) {
        recipients.put(id, agent.actor);
        agent.bytesReceived += sizeOf(agent, new ToMember.Baseline(step, 0));
      }
    }
    send(seat(Fault.COORDINATOR), new ToMember.Plan(step, situation, recipients, inbox.address()));
  }

  @Override
  public void observe(int agent, Observation observation) {
    send(seat(agent), new ToMember.Observe(observation, inbox.address()));
  }

  @Override
  public void receive(int step, Set<Integer> ids, Consumer<Answer> onAnswer) {
    lastStep = step;
    Set<TeamSeat> awaited =
        ids.stream()
            .map(this::seat)
            .filter(seat -> seat.actor != null)
            .collect(Collectors.toCollection(HashSet::new));
    await(
        awaited,
        message -> {
          if (message instanceof ToEnvironment.Answered answered
              && answered.answer().step() == step
              && awaited.remove(seat(answered.answer().member()))) {
            onAnswer.accept(answered.answer());
          }
        });
  }

  @Override
  public Traffic traffic(int id) {
    TeamSeat seat = seat(id);
    return new Traffic(seat.nodeName(), seat.bytesReceived, seat.bytesSent);
  }

  @Override
  public boolean isCutOff(int actuator) {
    TeamSeat seat = seats.get(actuator);
    return seat != null && seat.boxIsSilent && !seat.heardThisStep;
  }

  @Override
  public void follow(List<LinkLog> links) {
    seats.values().stream()
        .filter(seat -> seat.isRoadside)
        .forEach(
            seat ->
                notices.add(board.show(() -> activityOf(seat, links.get(seat.member).figures()))));
  }

  @Override
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Stops the team. A roadside agent that is not told would take the silence for a fault. */
  @Override
  public void close() {
    notices.forEach(StatusBoard.Notice::close);
    seats.values().forEach(TeamSeat::vacate);
    inbox.close();
  }

  private Activity activityOf(TeamSeat seat, LinkLog.Figures link) {
    return new Activity.OfAgent(
        Optional.ofNullable(seat.node).map(StatusBoard::nameOf).orElse(""),
        scenario.corridor().actuators().get(seat.member).id(),
        link.decisions(),
        link.missed(),
        link.medianLatencyMs(),
        link.maxLatencyMs());
  }

  private void send(TeamSeat seat, ToMember request) {
    if (seat.actor != null) {
      seat.bytesReceived += sizeOf(seat, request);
      sender.send(seat.actor, request);
    }
  }

  /**
   * Measuring a message serialises it, so it is done only for the agents of a run that reports it.
   */
  private long sizeOf(TeamSeat seat, Message message) {
    return countsBytes && seat.member != Fault.COORDINATOR ? sender.sizeOf(message) : 0;
  }

  /**
   * Reads messages until {@code onMessage}, their deadlines or their loss have emptied a set of
   * seats.
   */
  private void await(Set<TeamSeat> awaited, Consumer<Message> onMessage) {
    long startNanos = System.nanoTime();
    List<TeamSeat> newlyOverdue = new ArrayList<>();
    while (!awaited.isEmpty()) {
      TeamSeat first = Collections.min(awaited, Comparator.comparingLong(TeamSeat::patienceNanos));
      long nowNanos = System.nanoTime();
      long leftNanos = startNanos + first.patienceNanos() - nowNanos;
      Optional<Message> message = poll(nowNanos + Math.min(leftNanos, PROBE_PERIOD.toNanos()));
      if (message.isPresent()) {
        handle(message.get());
        onMessage.accept(message.get());
      } else if (leftNanos > PROBE_PERIOD.toNanos()) {
        awaited.stream()
            .filter(seat -> live && seat.member == Fault.COORDINATOR)
            .forEach(this::probeHost);
      } else {
        failUnlessLive("The team missed its deadline, deadlines.team.");
        if (!first.overdue) {
          newlyOverdue.add(first);
        }
        first.overdue = true;
        awaited.remove(first);
      }
      awaited.removeIf(seat -> !seat.isWanted());
    }
    probeBoxes(newlyOverdue);
  }

  /**
   * A box that refuses a connection has lost only its agents' process, and still gets baselines.
   */
  private static void probeBoxes(List<TeamSeat> overdue) {
    List<TeamSeat> agents =
        overdue.stream().filter(seat -> seat.isRoadside && seat.overdue).toList();
    Set<Endpoint> refusing =
        PortProbe.closed(
            agents.stream().flatMap(seat -> seat.remoteNode().stream()).distinct().toList());
    agents.forEach(
        seat ->
            seat.boxIsSilent =
                seat.remoteNode().filter(box -> !refusing.contains(box)).isPresent());
  }

  private void probeHost(TeamSeat seat) {
    ActorRef<SpawnMember> host = Objects.requireNonNull(seat.host);
    Address node = host.path().address();
    if (node.hasGlobalScope() && !PortProbe.closed(List.of(Endpoint.of(node))).isEmpty()) {
      hosts.hasEnded(host);
      lose(seat);
    }
  }

  private void handle(Message message) {
    if (message instanceof ToEnvironment.Answered answered) {
      TeamSeat seat = seat(answered.answer().member());
      seat.heard();
      seat.bytesSent += sizeOf(seat, answered);
    } else if (message instanceof ToEnvironment.Spawned spawned) {
      inbox.watch(spawned.actor());
      onSpawned(seat(spawned.member()), spawned.actor());
    } else if (message instanceof Inbox.Listed changed) {
      hosts.update(changed.listing());
      TeamSeat seat = seats.get(Fault.COORDINATOR);
      if (live
          && seat != null
          && seat.isWanted()
          && seat.host != null
          && !hosts.isReachable(seat.host)) {
        lose(seat);
      }
    } else if (message instanceof ToEnvironment.ControllerFailed failed) {
      throw new TeamFailedException(failed.failure());
    } else if (message instanceof Inbox.Stopped stopped) {
      seats.values().stream()
          .filter(seat -> stopped.actor().equals(seat.actor))
          .forEach(this::lose);
    }
  }

  private void onSpawned(TeamSeat seat, ActorRef<ToMember> actor) {
    seat.take(actor);
    if (seat.member == Fault.COORDINATOR && seat.isWanted() && lostCoordinator.isPresent()) {
      String place = seat.remoteNode().map(node -> "at " + node).orElse("on the road's own node");
      warnings.add(
          lostCoordinator.get()
              + " The road went on, and a new coordinator started "
              + place
              + ".");
      lostCoordinator = Optional.empty();
    }
  }

  private void lose(TeamSeat seat) {
    failUnlessLive("A member of the team stopped.");
    seat.vacate();
    if (seat.member == Fault.COORDINATOR && lostCoordinator.isEmpty()) {
      lostCoordinator =
          Optional.of(
              "The coordinator's node, %s, was lost at %s."
                  .formatted(
                      StatusBoard.nameOf(Objects.requireNonNull(seat.host).path().address()),
                      TimeOfDay.format(scenario.timing().timeOf(lastStep))));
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

  private void failUnlessLive(String reason) {
    if (!live) {
      throw new TeamFailedException(new Failure(Failure.Cause.LOST, reason));
    }
  }

  private TeamSeat seat(int id) {
    return Objects.requireNonNull(seats.get(id));
  }
}
