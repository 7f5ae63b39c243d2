package dev.resolvent.io;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * How a file writes numbers. One style holds for the whole file, and it is never a guess: "1,234"
 * is read only where the rest of the file shows what the comma means.
 *
 * @param decimalComma whether the comma, not the point, marks the decimals
 * @param grouped whether the other mark may group thousands
 */
record NumberStyle(boolean decimalComma, boolean grouped) {
  static final NumberStyle PLAIN = new NumberStyle(false, false);

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*+|\\.\\d+)(e[-+]?\\d+)?");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([,'’ \u202f]\\d{3})++(\\.\\d*)?");
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** Finds the style that a sample of cells proves. */
  static NumberStyle of(List<String> cells, byte separator) {
    boolean[] marked = new boolean[2];
    boolean[] grouped = new boolean[2];
    boolean[] unsure = new boolean[2];
    for (String cell : cells) {
      String text = normalised(cell);
      if (EITHER.matcher(text).matches()) {
        unsure[text.contains(",") ? 1 : 0] = true;
        continue;
      }
      for (int comma = 0; comma < 2; comma++) {
        String pointed = comma == 1 ? swapMarks(text) : text;
        boolean groups = GROUPED.matcher(pointed).matches();
        if ((groups || DECIMAL.matcher(pointed).matches()) && text.matches(".*[.,].*")) {
          marked[comma] = true;
          grouped[comma] |= groups;
        }
      }
    }
    // Spreadsheets separate with semicolons because their decimal mark is the comma.
    boolean comma = !marked[0] && (marked[1] || (separator == ';' && unsure[1] && !unsure[0]));
    return new NumberStyle(comma, grouped[comma ? 1 : 0]);
  }

  /** Returns the value of a range of the line, or NaN if it is no number in this style. */
  double parse(Lines lines, int from, int to) {
    return isPlain(lines.bytes(), from, to)
        ? JavaDoubleParser.parseDouble(lines.bytes(), from, to - from)
        : parse(lines.text(from, to));
  }

  double parse(String cell) {
    String text = decimalComma ? swapMarks(normalised(cell)) : normalised(cell);
    if (GROUPED.matcher(text).matches() && (grouped || !text.contains(","))) {
      text = text.replaceAll("[,'’ \u202f]", "");
    }
    return switch (text) {
      case "inf", "+inf", "infinity", "+infinity", "∞", "+∞" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity", "-∞" -> Double.NEGATIVE_INFINITY;
      default -> DECIMAL.matcher(text).matches() ? JavaDoubleParser.parseDouble(text) : Double.NaN;
    };
  }

  /** Says why a cell that is not missing gave no finite value. */
  static String complaint(String cell, double parsed) {
    String quoted = InputException.quote(cell);
    if (Double.isInfinite(parsed)) {
      return quoted + " is not finite";
    }
    return CellKind.of(cell) == CellKind.NUMBER
        ? quoted + " is not a plain number; use one decimal mark, and no units or thousands marks"
        : quoted + " is not a number";
  }

  /** Checks the syntax here, as Java's also takes "1f" and hexadecimal, and throws on a word. */
  private boolean isPlain(byte[] bytes, int from, int to) {
    int first = from < to && (bytes[from] == '-' || bytes[from] == '+') ? from + 1 : from;
    int at = skipDigits(bytes, first, to);
    int digits = at - first;
    if (at < to && bytes[at] == '.' && !decimalComma) {
      int next = skipDigits(bytes, at + 1, to);
      digits += next - at - 1;
      at = next;
    }
    if (at + 1 < to && (bytes[at] == 'e' || bytes[at] == 'E')) {
      int exponent = bytes[at + 1] == '-' || bytes[at + 1] == '+' ? at + 2 : at + 1;
      return digits > 0 && exponent < to && skipDigits(bytes, exponent, to) == to;
    }
    return digits > 0 && at == to;
  }

  private static int skipDigits(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && bytes[at] >= '0' && bytes[at] <= '9') {
      at++;
    }
    return at;
  }

  /** Undoes typography, and Fortran's exponent letter. */
  private static String normalised(String cell) {
    String text = cell.replace('\u00a0', ' ').strip().replace('\u2212', '-');
    return text.toLowerCase(Locale.ROOT).replace("d+", "e+").replace("d-", "e-");
  }

  private static String swapMarks(String text) {
    return text.replace(',', '\0').replace('.', ',').replace('\0', '.');
  }
}
