package dev.resolvent.io;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a cell's text looks like. */
enum CellKind {
  MISSING,

  /** Meant as a number, readable or not: a column of "12%" must not turn into categories. */
  NUMBER,
  WORD;

  private static final Set<String> GAPS =
      Set.of("", "na", "nan", "-nan", "+nan", "n/a", "#n/a", "null");

  private static final Pattern NUMERIC =
      Pattern.compile(
          "[-+\u2212($€£¥ ]*+(?:inf|infinity|∞"
              + "|[.,]?\\d[\\d.,'’ \u202f]*+(?:e[-+\u2212]?\\d++|d[-+]\\d++)?[%$€£¥) ]*+)");

  static CellKind of(String text) {
    if (isDigits(text)) {
      return NUMBER;
    }
    String lower = text.toLowerCase(Locale.ROOT);
    return GAPS.contains(lower) ? MISSING : NUMERIC.matcher(lower).matches() ? NUMBER : WORD;
  }

  /** Spots most numbers without the cost of a pattern: a sign, a digit, then digits and points. */
  static boolean isDigits(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    for (int at = first; at < text.length(); at++) {
      char c = text.charAt(at);
      if ((c < '0' || c > '9') && (c != '.' || at == first)) {
        return false;
      }
    }
    return text.length() > first;
  }
}
