package dev.resolvent.track;

import static dev.resolvent.track.Svg.escape;

import java.util.List;
import java.util.Locale;

/** A comparison as one HTML page, which runs no script and fetches nothing. */
final class Page {
  private static final String TOP =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8"/>
      <meta name="viewport" content="width=device-width, initial-scale=1"/>
      <title>Benchmark comparison</title>
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: #fff;
        max-width: 980px; margin: 2em auto; padding: 0 1em }
      h1 { font-size: 1.5em } h2 { font-size: 1.2em } h3 { font-size: 1em; margin-bottom: 0 }
      table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
      th, td { padding: .25em .6em; border-bottom: 1px solid #ddd; text-align: right; white-space: nowrap }
      th:first-child, td:first-child { text-align: left; white-space: normal; overflow-wrap: anywhere }
      svg { max-width: 100% } text { font-size: 12px; fill: #444 }
      path { stroke: currentColor; stroke-width: 2 } circle { fill: currentColor }
      .band { fill: #eef1f5 } .grid { color: #ddd; stroke-width: 1 } .axis { stroke-width: 1 }
      .base { color: #999 } .head, .faster { color: #0072b2 } .slower { color: #c43c00 }
      .warning { color: #7a5200 }
      </style>
      </head>
      <body>
      """;

  private final StringBuilder html = new StringBuilder(TOP);

  private Page() {}

  static String of(Comparison comparison, List<Entry> history) {
    var page = new Page();
    page.add("h1", comparison.summary());
    page.add("p", "Base: " + comparison.base().describe());
    page.add("p", "Head: " + comparison.head().describe());
    for (String warning : comparison.warnings()) {
      page.html.append("<p class=\"warning\">Warning: ").append(escape(warning)).append("</p>\n");
    }
    if (!comparison.rows().isEmpty()) {
      page.table(comparison.rows());
      page.add(
          "p", comparison.rule().describe() + " The plot shades it, and shows forks as grey dots.");
      page.html.append(RatioPlot.draw(comparison.rows(), comparison.rule()));
      page.history(comparison.rows(), history);
    }
    return page.html + "</body>\n</html>\n";
  }

  private void table(List<Row> rows) {
    html.append("<table>\n<tr>");
    Row.HEADINGS.forEach(heading -> add("th", heading));
    for (Row row : rows) {
      html.append("</tr>\n<tr class=\"")
          .append(row.verdict().name().toLowerCase(Locale.ROOT))
          .append("\">");
      row.cells().forEach(cell -> add("td", cell));
    }
    html.append("</tr>\n</table>\n");
  }

  private void history(List<Row> rows, List<Entry> history) {
    if (history.isEmpty()) {
      return;
    }
    add("h2", "History");
    add(
        "p",
        "Oldest first. The line breaks where the CPU, JDK or back end changed. Point at a dot for its revision.");
    for (Row row : rows) {
      add("h3", row.label());
      html.append(HistoryPlot.draw(history, row));
    }
  }

  private void add(String tag, String words) {
    html.append("<%s>%s</%s>\n".formatted(tag, escape(words), tag));
  }
}
