package org.weft.reports.page;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.weft.model.table.Table;

/** The end of a page, which explains the controllers and the terms that the page uses. */
public final class Glossary {
  private static final List<Entry> CONTROLLERS = read("controllers.csv");
  private static final List<Entry> TERMS = read("terms.csv");

  private record Entry(String name, String meaning) {}

  private Glossary() {}

  /** The whole section for the terms in some text. */
  public static String html(String markup) {
    return html("", markup, Map.of());
  }

  /**
   * The whole section for a page. Controllers' names such as "none" are ordinary words too, so they
   * count only in its title, in its own terms, or as the whole text of an element.
   */
  static String html(String title, String markup, Map<String, String> ownTerms) {
    List<String> words = List.of((title + " " + ownTerms.values()).split("[^\\w-]+"));
    List<Entry> controllers = new ArrayList<>();
    ownTerms.forEach((name, meaning) -> controllers.add(new Entry(name, meaning)));
    CONTROLLERS.stream()
        .filter(each -> !ownTerms.containsKey(each.name))
        .filter(each -> words.contains(each.name) || markup.contains(">" + each.name + "<"))
        .forEach(controllers::add);

    String text = (title + markup + controllers).toLowerCase(Locale.ROOT);
    List<Entry> terms =
        TERMS.stream().filter(term -> text.contains(term.name.toLowerCase(Locale.ROOT))).toList();
    return "<h2 id=\"terms\">Terms</h2>\n" + list(controllers) + list(terms);
  }

  private static String list(List<Entry> entries) {
    return entries.isEmpty()
        ? ""
        : entries.stream()
            .map(each -> Html.element("dt", "", each.name) + Html.element("dd", "", each.meaning))
            .collect(Collectors.joining("\n", "<dl>", "</dl>\n"));
  }

  private static List<Entry> read(String resource) {
    byte[] content = Html.resource(resource).getBytes(StandardCharsets.UTF_8);
    List<Entry> entries = new ArrayList<>();
    try (Table table = Table.of(resource, content, List.of("name", "meaning"))) {
      while (table.next()) {
        entries.add(
            new Entry(table.text(table.column("name")), table.text(table.column("meaning"))));
      }
    }
    return entries;
  }
}
