package dev.resolvent.track;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Writes numbers the same way in every locale. */
final class Numbers {
  private Numbers() {}

  static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }

  /** Returns four significant digits. */
  static String rounded(double value) {
    return Double.isFinite(value)
        ? plain(BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue())
        : Double.toString(value);
  }

  static String ratio(double value) {
    return String.format(Locale.ROOT, value < 1000 ? "%.3f" : "%.1e", value);
  }
}
