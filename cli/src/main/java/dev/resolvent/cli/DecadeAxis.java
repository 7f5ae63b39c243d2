package dev.resolvent.cli;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A logarithmic scale, from the values between two powers of ten to positions in a drawing. */
record DecadeAxis(int low, int high, double from, double to) {
  private static final int MOST_TICKS = 9;

  /** Returns the shortest axis that holds the positive finite values among these. */
  static DecadeAxis over(DoubleStream values, double from, double to) {
    DoubleSummaryStatistics range =
        values.filter(v -> v > 0 && Double.isFinite(v)).map(Math::log10).summaryStatistics();
    int low = range.getCount() == 0 ? 0 : (int) Math.floor(range.getMin());
    return new DecadeAxis(low, (int) Math.max(low + 1, Math.ceil(range.getMax())), from, to);
  }

  double at(double value) {
    return atPower(Math.log10(value));
  }

  double atPower(double power) {
    return from + (to - from) * (Math.clamp(power, low, high) - low) / (high - low);
  }

  /** Returns the powers to mark. */
  int[] ticks() {
    int stride = Math.ceilDiv(high - low, MOST_TICKS);
    return IntStream.rangeClosed(low, high).filter(power -> power % stride == 0).toArray();
  }

  static String label(int power) {
    return power < -3 || power > 4 ? "1e" + power : Numbers.show(Math.pow(10, power), 1);
  }
}
