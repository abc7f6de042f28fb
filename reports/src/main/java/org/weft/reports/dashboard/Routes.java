package org.weft.reports.dashboard;

import static org.apache.pekko.http.javadsl.server.Directives.attribute;
import static org.apache.pekko.http.javadsl.server.Directives.complete;
import static org.apache.pekko.http.javadsl.server.Directives.concat;
import static org.apache.pekko.http.javadsl.server.Directives.extractHost;
import static org.apache.pekko.http.javadsl.server.Directives.get;
import static org.apache.pekko.http.javadsl.server.Directives.onSuccess;
import static org.apache.pekko.http.javadsl.server.Directives.path;
import static org.apache.pekko.http.javadsl.server.Directives.pathSingleSlash;
import static org.apache.pekko.http.javadsl.server.Directives.respondWithHeaders;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.apache.pekko.http.javadsl.model.AttributeKeys;
import org.apache.pekko.http.javadsl.model.ContentTypes;
import org.apache.pekko.http.javadsl.model.HttpEntities;
import org.apache.pekko.http.javadsl.model.HttpHeader;
import org.apache.pekko.http.javadsl.model.StatusCodes;
import org.apache.pekko.http.javadsl.model.headers.RawHeader;
import org.apache.pekko.http.javadsl.server.Route;
import org.weft.reports.page.FigureJson;
import org.weft.reports.page.Glossary;
import org.weft.reports.page.Html;

/** The dashboard's addresses. None of them changes anything. */
final class Routes {
  /** Another site can point its own name at loopback, but its requests then carry that name. */
  private static final Set<String> OWN_NAMES = Set.of("127.0.0.1", "localhost", "[::1]");

  private static final String OTHER_USER =
      "This dashboard is another user's. Its owner can admit you with -D%s=NAME in WEFT_JAVA_OPTS."
          .formatted(Viewers.PROPERTY);

  private static final List<HttpHeader> HEADERS =
      List.of(
          RawHeader.create("Cache-Control", "no-store"),
          RawHeader.create("X-Content-Type-Options", "nosniff"),
          RawHeader.create("X-Frame-Options", "DENY"));

  private static final String BODY =
      """
      <header><p class="brand">Weft</p><h1 id="title"></h1></header>
      <main>
      <div role="status"><p class="lead" id="ending" hidden></p></div>
      <p class="warning" id="trouble" hidden></p>
      <p class="lead" id="status"></p>
      <label class="slider" id="progress"><span></span><progress></progress><output aria-live="off"></output></label>
      <section id="alarms" hidden><h2>Alarms</h2><div class="table" tabindex="0"><table>
      <thead><tr><th>Alarm<th>Where<th>What it means</thead><tbody></tbody>
      </table></div></section>
      <section id="down" hidden><h2>What is down</h2><div class="table" tabindex="0"><table>
      <thead><tr><th>What<th>Where<th>What it means</thead><tbody></tbody>
      </table></div></section>
      <div class="figures" data-count="1"><figure id="corridor"></figure><figure id="rewards" hidden></figure></div>
      <section id="devices" hidden><h2>Signs and meters</h2><div class="table" tabindex="0"><table>
      <thead><tr><th>Actuator<th>Command<th>Queue (veh)<th>Decided by<th>Reason</thead><tbody></tbody>
      </table></div></section>
      <section id="nodes" hidden><h2>Nodes</h2><div class="table" tabindex="0"><table>
      <thead><tr><th>Address<th>Roles<th>Status</thead><tbody></tbody>
      </table></div></section>
      %s</main>"""
          .formatted(
              Glossary.html(
                  "actuator, agent, alarm, baseline, coordinator, episode, fail-safe, fallback, guard, loop, meter, reward"));

  private final String page =
      Html.document("Weft dashboard", BODY, "/org/weft/reports/dashboard/dashboard.js");
  private final Supplier<DashboardState> now;
  private final Supplier<CompletionStage<DashboardState>> next;
  private final Predicate<InetSocketAddress> isViewer;

  Routes(
      Supplier<DashboardState> now,
      Supplier<CompletionStage<DashboardState>> next,
      Predicate<InetSocketAddress> isViewer) {
    this.next = next;
    this.now = now;
    this.isViewer = isViewer;
  }

  Route all() {
    return attribute(
        AttributeKeys.remoteAddress,
        client ->
            isViewer.test(
                    new InetSocketAddress(client.getAddress().orElseThrow(), client.getPort()))
                ? underOwnName()
                : complete(StatusCodes.FORBIDDEN, OTHER_USER));
  }

  private Route underOwnName() {
    return extractHost(
        host ->
            OWN_NAMES.contains(host.toLowerCase(Locale.ROOT))
                ? respondWithHeaders(HEADERS, () -> get(this::content))
                : complete(StatusCodes.FORBIDDEN, "Open the dashboard as 127.0.0.1 or localhost."));
  }

  private Route content() {
    return concat(
        pathSingleSlash(() -> complete(HttpEntities.create(ContentTypes.TEXT_HTML_UTF8, page))),
        path("state", () -> view(now.get())),
        path("next", () -> onSuccess(next.get(), this::view)),
        path("metrics", this::metrics));
  }

  private Route view(DashboardState state) {
    String json = FigureJson.of(DashboardView.of(state));
    return complete(HttpEntities.create(ContentTypes.APPLICATION_JSON, json));
  }

  private Route metrics() {
    byte[] text = Metrics.of(now.get());
    return complete(HttpEntities.create(ContentTypes.parse(Metrics.CONTENT_TYPE), text));
  }
}
