package dev.resolvent.bench;

import static dev.resolvent.bench.Reports.format;

import java.util.List;
import java.util.Map;

/**
 * Draws speed ratios as groups of bars that grow from a line at 1: right for a gain, left for a
 * loss.
 */
final class RatioPlot {
  private static final List<String> COLOURS = List.of("#0072b2", "#56b4e9", "#d55e00", "#e69f00");
  private static final int WIDTH = 760;
  private static final int TOP = 60;
  private static final int BAR = 7;
  private static final int ONE = 270;
  private static final int PIXELS_A_DOUBLING = 200;

  private RatioPlot() {}

  static String svg(List<String> groups, Map<String, List<Double>> series) {
    int pitch = BAR * (series.size() + 1);
    int bottom = TOP + pitch * groups.size();
    var svg = new StringBuilder();
    svg.append(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>%n"
            .formatted(WIDTH, bottom + 45));
    svg.append("<rect width='100%' height='100%' fill='white'/>\n");
    for (double ratio : new double[] {0.7, 1, 1.2, 1.7, 2.5, 4}) {
      svg.append(
          rectangle(x(ratio), TOP - BAR, 1, bottom - TOP + BAR, ratio == 1 ? "black" : "#ccc"));
      svg.append(text(x(ratio), bottom + 15, "middle", format("%.1f", ratio)));
    }
    svg.append(text(x(1.7), bottom + 35, "middle", "times as fast as the peer, on one thread"));
    for (int group = 0; group < groups.size(); group++) {
      svg.append(text(110, TOP + group * pitch + pitch / 2, "end", groups.get(group)));
    }
    int index = 0;
    for (var entry : series.entrySet()) {
      String colour = COLOURS.get(index % COLOURS.size());
      svg.append(rectangle(40 + 160 * index, 15, 12, 12, colour));
      svg.append(text(58 + 160 * index, 25, "start", entry.getKey()));
      for (int group = 0; group < groups.size(); group++) {
        int end = x(entry.getValue().get(group));
        svg.append(
            rectangle(
                Math.min(ONE, end),
                TOP + group * pitch + index * BAR,
                Math.abs(end - ONE) + 1,
                BAR - 1,
                colour));
      }
      index++;
    }
    return svg.append("</svg>\n").toString();
  }

  private static int x(double ratio) {
    return Math.clamp(
        Math.round(ONE + PIXELS_A_DOUBLING * Math.log(ratio) / Math.log(2)), 115, WIDTH - 5);
  }

  private static String rectangle(int x, int y, int width, int height, String colour) {
    return "<rect x='%d' y='%d' width='%d' height='%d' fill='%s'/>%n"
        .formatted(x, y, width, height, colour);
  }

  private static String text(int x, int y, String anchor, String text) {
    return "<text x='%d' y='%d' text-anchor='%s'>%s</text>%n".formatted(x, y, anchor, text);
  }
}
