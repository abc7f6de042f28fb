package org.weft.reports.dashboard;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.actor.typed.javadsl.Behaviors;
import org.apache.pekko.http.javadsl.Http;
import org.apache.pekko.http.javadsl.ServerBinding;
import org.weft.environment.episode.StepLog;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.reports.dashboard.DashboardState.Ending;
import org.weft.reports.dashboard.DashboardState.Episodes;
import org.weft.reports.dashboard.DashboardState.Progress;
import org.weft.reports.page.Report;

/**
 * The live page. A run only stores its latest state here, without a lock, and browsers ask for it
 * when they are ready. So no browser, however slow, can hold a run up. It has an actor system of
 * its own, because it outlasts the workers: it also tells how the work ended.
 */
public final class Dashboard implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int KEPT_REWARDS = 5000;
  private static final Duration CLOSING = Duration.ofSeconds(1);
  private static final Duration REFRESH = Duration.ofSeconds(1);
  private static final Config SYSTEM =
      ConfigFactory.parseString(
          """
          pekko {
            stdout-loglevel = OFF
            log-dead-letters = off
            jvm-shutdown-hooks = off
            coordinated-shutdown.run-by-jvm-shutdown-hook = off
            actor.provider = local
            actor.default-dispatcher.fork-join-executor { parallelism-min = 2, parallelism-max = 2 }
          }
          """);

  private final InstantSource clock;
  private final NavigableMap<Integer, Double> rewards = new ConcurrentSkipListMap<>();

  private final ActorSystem<Void> system;
  private final ServerBinding binding;
  private volatile Shown shown;
  private volatile Progress progress = new Progress("Starting", 0, "");
  private volatile Optional<Episodes> episodes = Optional.empty();
  private volatile Optional<ActorSystem<?>> cluster = Optional.empty();
  private volatile Optional<Ending> ending = Optional.empty();
  private volatile Instant lastMoved;
  private volatile Instant lastAsked = Instant.MIN;

  /** The run that is shown, which changes within a comparison, and its latest step. */
  private record Shown(ShownRun run, Optional<StepLog> step) {}

  Dashboard(Scenario scenario, int port, InstantSource clock) {
    this.clock = clock;
    lastMoved = clock.instant();
    shown = new Shown(new ShownRun(scenario, List.of(), false, 0), Optional.empty());
    Viewers viewers = new Viewers();
    Routes routes =
        new Routes(this::state, this::nextState, client -> viewers.admits(client, address()));
    system = ActorSystem.create(Behaviors.empty(), "dashboard", ConfigFactory.load(SYSTEM));
    try {
      binding =
          Http.get(system)
              .newServerAt(LOOPBACK, port)
              .adaptSettings(settings -> settings.withRemoteAddressAttribute(true))
              .bind(routes.all())
              .toCompletableFuture()
              .join();
    } catch (CompletionException refused) {
      system.terminate();
      throw new BadInputException(
          "--dashboard-port " + port,
          "the port is in use or reserved. Give another, or 0 for a free one.");
    }
  }

  /**
   * Serves the page on loopback, to its {@link Viewers}.
   *
   * @param port 0 picks a free one
   * @throws BadInputException if the port cannot be used
   */
  public static Dashboard start(Scenario scenario, int port) {
    if (port < 0 || port > 65535) {
      throw new BadInputException(
          "--dashboard-port " + port, "is no port. Give one up to 65535, or 0 for a free one.");
    }
    return new Dashboard(scenario, port, InstantSource.system());
  }

  /** Where a browser finds the page. */
  public String url() {
    return "http://" + LOOPBACK + ":" + address().getPort() + "/";
  }

  /** Lists the nodes of the cluster that a system belongs to, or with none, no longer does. */
  public void showNodes(Optional<ActorSystem<?>> member) {
    cluster = member;
  }

  /** Shows a run's latest control step. */
  public void step(ShownRun run, StepLog step) {
    Shown before = shown;
    if (before.step().filter(old -> old.timeS() == step.timeS()).isEmpty()) {
      lastMoved = clock.instant();
    }
    shown = new Shown(run, Optional.of(step));
  }

  /** Shows how far a stage of the work has come, from 0 to 1. */
  public void progress(String stage, double share, String detail) {
    Progress next = new Progress(stage, share, detail);
    if (!next.equals(progress)) {
      lastMoved = clock.instant();
    }
    progress = next;
  }

  /**
   * Takes the count of finished episodes or runs. A count that goes back starts a new curve.
   *
   * @param reward the latest, or NaN if there is none
   */
  public void episodes(int done, int total, double reward) {
    if (done < episodes.map(Episodes::done).orElse(0)) {
      rewards.clear();
    }
    episodes = Optional.of(new Episodes(done, total));
    rewards.headMap(done - KEPT_REWARDS).clear();
    if (Double.isFinite(reward)) {
      rewards.put(done, reward);
    }
  }

  /** Says that the work is complete, and where its results are. */
  public void finished(Path folder) {
    Path report = folder.resolve(Report.FILE).toAbsolutePath().normalize();
    String where =
        Files.exists(report)
            ? "The report is " + report
            : "The results are in " + report.getParent();
    progress = new Progress(progress.stage(), 1, progress.detail());
    ending = Optional.of(new Ending(true, "Weft has finished. " + where));
  }

  /** Says why the work ended early. */
  public void stopped(String reason) {
    ending = Optional.of(new Ending(false, "Weft has stopped: " + reason));
  }

  /** Stops serving. It waits three seconds at most. */
  @Override
  public void close() {
    if (ending.isPresent() && lastAsked.isAfter(clock.instant().minus(REFRESH.multipliedBy(3)))) {
      // An open page may be between two requests, and must still learn of the end.
      after(REFRESH).join();
    }
    binding
        .terminate(CLOSING)
        .handle((terminated, failure) -> true)
        .toCompletableFuture()
        .completeOnTimeout(false, 2 * CLOSING.toMillis(), TimeUnit.MILLISECONDS)
        .join();
    system.terminate();
  }

  private InetSocketAddress address() {
    return binding.localAddress();
  }

  /**
   * The state in a second, or at once if the work has ended. The wait is here and not in the page,
   * because a browser runs the timers of a hidden tab only once a minute.
   */
  private CompletionStage<DashboardState> nextState() {
    lastAsked = clock.instant();
    return after(ending.isPresent() ? Duration.ZERO : REFRESH)
        .thenApplyAsync(due -> state(), system.executionContext());
  }

  private static CompletableFuture<Boolean> after(Duration wait) {
    return new CompletableFuture<Boolean>()
        .completeOnTimeout(true, wait.toMillis(), TimeUnit.MILLISECONDS);
  }

  private DashboardState state() {
    Shown now = shown;
    return new DashboardState(
        now.run(),
        now.step(),
        progress,
        episodes,
        new TreeMap<>(rewards),
        cluster.map(ClusterNodes::of).orElse(List.of()),
        Duration.between(lastMoved, clock.instant()),
        ending);
  }
}
