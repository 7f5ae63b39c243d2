package dev.resolvent.track;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A comparison as text: aligned for a terminal, and also valid Markdown. */
final class Table {
  private Table() {}

  static void print(Comparison comparison, PrintWriter out) {
    out.println("- Base: " + comparison.base().describe());
    out.println("- Head: " + comparison.head().describe());
    out.println();
    if (!comparison.rows().isEmpty()) {
      printRows(comparison.rows(), out);
      out.println();
      out.println(comparison.rule().describe());
    }
    out.println(comparison.summary());
  }

  private static void printRows(List<Row> rows, PrintWriter out) {
    List<List<String>> lines = new ArrayList<>(List.of(Row.HEADINGS));
    for (Row row : rows) {
      lines.add(
          row.cells().stream()
              .map(cell -> cell.replace("|", "\\|").replaceAll("\\p{Cntrl}", " "))
              .toList());
    }
    int[] widths = new int[Row.HEADINGS.size()];
    Arrays.setAll(
        widths, i -> lines.stream().mapToInt(line -> line.get(i).length()).max().orElse(0));
    lines.add(1, Arrays.stream(widths).mapToObj("-"::repeat).toList());
    for (List<String> line : lines) {
      for (int i = 0; i < widths.length; i++) {
        out.print("| " + line.get(i) + " ".repeat(widths[i] - line.get(i).length() + 1));
      }
      out.println("|");
    }
  }
}
