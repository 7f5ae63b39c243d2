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
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)(e[-+]?\\d++)?");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([,'’ \u202f]\\d{3})++(\\.\\d*)?");
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  /** Finds the style that a sample of cells proves. */
  static NumberStyle of(List<List<String>> rows, byte separator) {
    var evidence = new Evidence();
    rows.forEach(row -> row.forEach(evidence::add));
    boolean[] marked = evidence.marked;
    boolean[] unsure = evidence.unsure;
    // Spreadsheets separate with semicolons because their decimal mark is the comma.
    boolean comma = !marked[0] && (marked[1] || (separator == ';' && unsure[1] && !unsure[0]));
    return new NumberStyle(comma, evidence.grouped[comma ? 1 : 0]);
  }

  /** Returns the value of a range of the line, or NaN if it is no number in this style. */
  double parse(Lines lines, int from, int to) {
    double plain = Decimals.parse(lines.bytes(), from, to, !decimalComma);
    return Double.isNaN(plain) ? parse(lines.text(from, to)) : plain;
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

  /** Undoes typography, and Fortran's exponent letter. */
  private static String normalised(String cell) {
    String text = cell.replace('\u00a0', ' ').strip().replace('\u2212', '-');
    return text.toLowerCase(Locale.ROOT).replace("d+", "e+").replace("d-", "e-");
  }

  private static String swapMarks(String text) {
    return text.replace(',', '\0').replace('.', ',').replace('\0', '.');
  }

  /** What cells have shown of the point as decimal mark, at index 0, and of the comma, at 1. */
  private static final class Evidence {
    final boolean[] marked = new boolean[2];
    final boolean[] grouped = new boolean[2];
    final boolean[] unsure = new boolean[2];

    void add(String cell) {
      // A cell without a mark proves nothing, and one more decimal point nothing new.
      if (!(cell.contains(".") || cell.contains(",")) || (marked[0] && CellKind.isDigits(cell))) {
        return;
      }
      String text = normalised(cell);
      if (EITHER.matcher(text).matches()) {
        unsure[text.contains(",") ? 1 : 0] = true;
        return;
      }
      for (int comma = 0; comma < 2; comma++) {
        String pointed = comma == 1 ? swapMarks(text) : text;
        boolean groups = GROUPED.matcher(pointed).matches();
        marked[comma] |= groups || DECIMAL.matcher(pointed).matches();
        grouped[comma] |= groups;
      }
    }
  }
}
