package org.weft.reports.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A report, built from the top down. Every string that it is given is plain text. */
final class Page {
  private final String title;
  private final List<String> facts;
  private final List<String> answers = new ArrayList<>();
  private final List<String> headings = new ArrayList<>();
  private final List<String> colourOrder = new ArrayList<>();
  private final List<Figure> figures = new ArrayList<>();
  private final StringBuilder body = new StringBuilder();

  private final List<Link> parents = new ArrayList<>();
  private final Map<String, String> ownTerms = new LinkedHashMap<>();
  private int afterLastHeading;
  private int afterFirstAnswer;

  /** Another report, with its path from this page's folder. */
  record Link(String text, String path) {
    String html() {
      return Html.link(path, Html.escape(text));
    }
  }

  private record Data(List<String> colourOrder, List<Figure> figures) {}

  /** Starts a page. Facts are short phrases that stand under the title, such as "5 seeds". */
  Page(String title, String... facts) {
    this.title = title;
    this.facts = List.of(facts);
  }

  /** Gives each of these names one colour in every figure. */
  Page colourBy(List<String> names) {
    colourOrder.addAll(names);
    return this;
  }

  /** Links to the reports of which this one is a part, the widest first. */
  Page partOf(List<Link> reports) {
    parents.addAll(reports);
    return this;
  }

  /** Explains a name that the {@link Glossary} cannot know, such as a variant's. */
  Page explain(String name, String meaning) {
    ownTerms.put(name, meaning);
    return this;
  }

  /** The answer, in a sentence or two. The first goes above any notes that precede it. */
  Page lead(String answer) {
    answers.add(answer);
    String markup = Html.element("p", "lead", answer) + '\n';
    int place = answers.size() == 1 ? afterLastHeading : body.length();
    body.insert(place, markup);
    if (answers.size() == 1) {
      afterFirstAnswer = place + markup.length();
    }
    return this;
  }

  List<String> answers() {
    return List.copyOf(answers);
  }

  /** Something that the reader must know before trusting the page. */
  Page warning(String text) {
    return paragraph("warning", text);
  }

  /** Puts the warnings of the page's folder under its first answer. */
  Page warnings(List<String> texts) {
    body.insert(
        afterFirstAnswer,
        texts.stream()
            .map(text -> Html.element("p", "warning", text) + '\n')
            .collect(Collectors.joining()));
    return this;
  }

  Page text(String text) {
    return paragraph("note", text);
  }

  /** A paragraph that leads to another report. */
  Page link(Link report) {
    body.append("<p>").append(report.html()).append("</p>\n");
    return this;
  }

  Page heading(String text) {
    headings.add(text);
    body.append("<h2 id=\"part-" + headings.size() + "\">" + Html.escape(text) + "</h2>\n");
    afterLastHeading = body.length();
    return this;
  }

  Page table(PageTable<?> table) {
    body.append(table.html());
    return this;
  }

  Page figures(Figure... shown) {
    return figures(List.of(shown));
  }

  /** Figures side by side, in as many rows as they need. */
  Page figures(List<? extends Figure> shown) {
    body.append("<div class=\"figures\" data-count=\"" + shown.size() + "\">");
    for (Figure figure : shown) {
      body.append("<figure data-figure=\"" + figures.size() + "\"></figure>");
      figures.add(figure);
    }
    body.append("</div>\n");
    return this;
  }

  /** Groups of figures, in the map's order, of which the reader sees one at a time. */
  Page tabs(Map<String, ? extends List<? extends Figure>> groups) {
    body.append("<div class=\"tabs\"><div role=\"tablist\">");
    groups.keySet().forEach(name -> body.append(Html.element("button", "", name)));
    body.append("</div>\n");
    groups.values().forEach(this::figures);
    body.append("</div>\n");
    return this;
  }

  String html() {
    StringBuilder page = new StringBuilder("<header><p class=\"brand\">Weft</p>");
    if (!parents.isEmpty()) {
      page.append(
          parents.stream()
              .map(Link::html)
              .collect(Collectors.joining(" › ", "<p class=\"parents\">Part of ", "</p>")));
    }
    page.append(Html.element("h1", "", title)).append("<ul class=\"facts\">");
    facts.forEach(fact -> page.append(Html.element("li", "", fact)));
    page.append("</ul></header>\n<nav aria-label=\"Sections\">");
    for (int i = 0; i < headings.size(); i++) {
      page.append("<a href=\"#part-" + (i + 1) + "\">" + Html.escape(headings.get(i)) + "</a>");
    }
    page.append("<a href=\"#terms\">Terms</a></nav>\n<main>\n")
        .append(body)
        .append(Glossary.html(title + " " + facts, body.toString(), ownTerms))
        .append("</main>\n<script type=\"application/json\" id=\"data\">")
        .append(FigureJson.of(new Data(colourOrder, figures)))
        .append("</script>");
    return Html.document(title, page.toString(), "/org/weft/reports/page/report.js");
  }

  private Page paragraph(String cssClass, String text) {
    body.append(Html.element("p", cssClass, text)).append('\n');
    return this;
  }
}
