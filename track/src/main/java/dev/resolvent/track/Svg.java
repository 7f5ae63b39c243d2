package dev.resolvent.track;

import java.util.Locale;

/** An inline SVG drawing. Classes of the page's style sheet give the colours. */
final class Svg {
  private final StringBuilder text = new StringBuilder();

  Svg(int width, int height, String title) {
    text.append(
        "<svg viewBox=\"0 0 %s %s\" width=\"%s\" role=\"img\" aria-label=\"%s\">\n"
            .formatted(width, height, width, escape(title)));
  }

  /** Makes text safe in an element or a quoted attribute, of SVG or HTML. */
  static String escape(String raw) {
    return raw.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  void line(double x1, double y1, double x2, double y2, String style) {
    text.append(
        "<path d=\"M%s %sL%s %s\" class=\"%s\"/>\n"
            .formatted(at(x1), at(y1), at(x2), at(y2), escape(style)));
  }

  void band(double x, double y, double width, double height) {
    text.append(
        "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" class=\"band\"/>\n"
            .formatted(at(x), at(y), at(width), at(height)));
  }

  /** Draws a dot, with words that show under the pointer. */
  void dot(double x, double y, double radius, String style, String tip) {
    text.append(
        "<circle cx=\"%s\" cy=\"%s\" r=\"%s\" class=\"%s\"><title>%s</title></circle>\n"
            .formatted(at(x), at(y), at(radius), escape(style), escape(tip)));
  }

  /** Writes words whose {@code start}, {@code middle} or {@code end} is at a point. */
  void label(double x, double y, String anchor, String words) {
    text.append(
        "<text x=\"%s\" y=\"%s\" text-anchor=\"%s\">%s</text>\n"
            .formatted(at(x), at(y + 4), anchor, escape(words)));
  }

  String finish() {
    return text + "</svg>\n";
  }

  private static String at(double position) {
    return String.format(Locale.ROOT, "%.1f", position);
  }
}
