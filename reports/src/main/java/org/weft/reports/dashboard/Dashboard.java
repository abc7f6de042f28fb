package org.weft.reports.dashboard;

import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.typed.ActorSystem;
import org.apache.pekko.http.javadsl.Http;
import org.apache.pekko.http.javadsl.ServerBinding;
import org.weft.environment.control.CommandLog;
import org.weft.environment.episode.StepLog;
import org.weft.model.input.BadInputException;
import org.weft.model.scenario.Scenario;
import org.weft.reports.dashboard.DashboardState.Progress;
import org.weft.reports.page.CorridorFigure.Frame;

/**
 * The live page. A run only stores its latest state here, without a lock, and browsers ask for it
 * when they are ready. So no browser, however slow, can hold a run up.
 */
public final class Dashboard implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int KEPT_REWARDS = 5000;
  private static final Duration CLOSING = Duration.ofSeconds(1);

  private final NavigableMap<Integer, Double> rewards = new ConcurrentSkipListMap<>();
  private volatile Shown shown;
  private volatile Optional<Progress> progress = Optional.empty();
  private final ServerBinding binding;

  /** The road whose episode is shown, which changes within a set, and its latest step. */
  private record Shown(Scenario scenario, Optional<Frame> frame) {}

  private Dashboard(ActorSystem<?> system, Scenario scenario, int port) {
    shown = new Shown(scenario, Optional.empty());
    Viewers viewers = new Viewers();
    Routes routes = new Routes(() -> state(system), client -> viewers.admits(client, address()));
    binding =
        Http.get(system)
            .newServerAt(LOOPBACK, port)
            .adaptSettings(settings -> settings.withRemoteAddressAttribute(true))
            .bind(routes.all())
            .toCompletableFuture()
            .join();
  }

  /**
   * Serves the page on loopback, to its {@link Viewers}.
   *
   * @param port 0 picks a free one
   * @throws BadInputException if the port cannot be used
   */
  public static Dashboard start(ActorSystem<?> system, Scenario scenario, int port) {
    String place = "--dashboard-port " + port;
    if (port < 0 || port > 65535) {
      throw new BadInputException(place, "is no port. Give one up to 65535, or 0 for a free one.");
    }
    try {
      return new Dashboard(system, scenario, port);
    } catch (CompletionException refused) {
      throw new BadInputException(
          place, "the port is in use or reserved. Give another, or 0 for a free one.");
    }
  }

  /** Where a browser finds the page. */
  public String url() {
    return "http://" + LOOPBACK + ":" + address().getPort() + "/";
  }

  /** Shows a control step on a road. */
  public void step(Scenario road, StepLog step) {
    List<CommandLog> commands = step.commands();
    double[] applied = commands.stream().mapToDouble(CommandLog::applied).toArray();
    List<String> sources =
        commands.stream().map(log -> log.source().name().toLowerCase(Locale.ROOT)).toList();
    Frame frame =
        new Frame(step.timeS(), step.speed().clone(), step.queue().clone(), applied, sources);
    shown = new Shown(road, Optional.of(frame));
  }

  /**
   * Shows how many episodes or runs are done. A count that goes back starts a new curve.
   *
   * @param reward the latest, or NaN if there is none
   */
  public void progress(int done, int total, double reward) {
    if (done < progress.map(Progress::done).orElse(0)) {
      rewards.clear();
    }
    progress = Optional.of(new Progress(done, total));
    rewards.headMap(done - KEPT_REWARDS).clear();
    if (Double.isFinite(reward)) {
      rewards.put(done, reward);
    }
  }

  /** Stops serving. It waits two seconds at most, and may be called after the system has ended. */
  @Override
  public void close() {
    binding
        .terminate(CLOSING)
        .handle((terminated, failure) -> true)
        .toCompletableFuture()
        .completeOnTimeout(false, 2 * CLOSING.toMillis(), TimeUnit.MILLISECONDS)
        .join();
  }

  private InetSocketAddress address() {
    return binding.localAddress();
  }

  private DashboardState state(ActorSystem<?> system) {
    Shown now = shown;
    return new DashboardState(
        now.scenario(), now.frame(), progress, new TreeMap<>(rewards), ClusterNodes.of(system));
  }
}
