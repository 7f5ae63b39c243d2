package dev.resolvent.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Numbers in arguments and in reports for people. */
final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private Numbers() {}

  /** Returns a decimal number's value, or NaN for any other text. */
  static double parse(String text) {
    return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  /** Rounds to so many significant digits, and writes no trailing zeros. */
  static String show(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "unknown";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12);
    int exponent = rounded.precision() - rounded.scale() - 1;
    return plain
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  private static double require(boolean holds, String text, String rule) {
    if (!holds || Double.isInfinite(parse(text))) {
      throw new TypeConversionException("'" + text + "' is not " + rule);
    }
    return parse(text);
  }

  static final class Positive implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return require(parse(text) > 0, text, "a positive number");
    }
  }

  static final class NotNegative implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return require(parse(text) >= 0, text, "a number of zero or more");
    }
  }

  /** Also takes 1e6. */
  static final class Count implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      double value = parse(text);
      return (long)
          require(value >= 1 && value == Math.rint(value), text, "a whole number of 1 or more");
    }
  }
}
