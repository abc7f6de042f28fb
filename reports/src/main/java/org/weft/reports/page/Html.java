package org.weft.reports.page;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Wraps a page's body into one file that holds its styles and every drawing script. */
public final class Html {
  private static final String CHART_LIBRARY =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

  /** A comparison writes a report for each run, and the library is large. */
  private static final Map<String, Scripts> SCRIPTS = new ConcurrentHashMap<>();

  private record Scripts(String text, String sha256) {}

  private Html() {}

  /**
   * A whole document. Its policy lets the browser run no other script and reach no other site.
   *
   * @param title plain text
   * @param body markup
   * @param script the absolute name of the resource that runs the page
   */
  public static String document(String title, String body, String script) {
    Scripts scripts = SCRIPTS.computeIfAbsent(script, Html::scriptsWith);
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
        connect-src 'self'; style-src 'unsafe-inline'; script-src 'sha256-%s'">
        <link rel="icon" href="data:,">
        <title>%s</title>
        <style>%s</style>
        </head>
        <body>
        %s
        <script>%s</script>
        </body>
        </html>
        """
        .formatted(scripts.sha256(), escape(title), resource("page.css"), body, scripts.text());
  }

  private static Scripts scriptsWith(String script) {
    String text =
        Stream.of(
                CHART_LIBRARY,
                "figures.js",
                "chart.js",
                "bars.js",
                "timeline.js",
                "road-plot.js",
                "heat-map.js",
                "corridor.js",
                script)
            .map(Html::resource)
            .collect(Collectors.joining("\n"));
    return new Scripts(text, sha256(text));
  }

  /** An element that holds plain text. */
  static String element(String tag, String cssClass, String text) {
    String attribute = cssClass.isEmpty() ? "" : " class=\"" + cssClass + "\"";
    return "<" + tag + attribute + ">" + escape(text) + "</" + tag + ">";
  }

  /** A link around some markup, to a path from the page's folder. */
  static String link(String path, String markup) {
    return "<a href=\"" + address(path) + "\">" + markup + "</a>";
  }

  /** A path from the page's folder as a URL, which can name no other site. */
  static String address(String path) {
    return Arrays.stream(path.split("/"))
        .map(name -> URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20"))
        .collect(Collectors.joining("/", "./", ""));
  }

  /** Makes text safe in an element or in a double-quoted attribute. */
  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Browsers hash a script after turning its line ends into line feeds, so this does too. */
  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Html.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .replace("\r\n", "\n")
          .replace('\r', '\n');
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }

  private static String sha256(String text) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      return Base64.getEncoder()
          .encodeToString(digest.digest(text.getBytes(StandardCharsets.UTF_8)));
    } catch (NoSuchAlgorithmException absent) {
      throw new IllegalStateException("Every Java platform has SHA-256.", absent);
    }
  }
}
