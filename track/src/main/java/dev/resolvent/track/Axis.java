package dev.resolvent.track;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A logarithmic scale, from values between two bounds to positions between two others. */
record Axis(double least, double most, double from, double to) {
  private static final int TICKS = 5;

  /** Returns an axis that holds the positive values among these, with a margin. */
  static Axis over(DoubleStream values, double from, double to) {
    DoubleSummaryStatistics range =
        values.filter(v -> v > 0 && Double.isFinite(v)).summaryStatistics();
    double margin = Math.max(1.02, Math.pow(range.getMax() / range.getMin(), 0.06));
    return new Axis(range.getMin() / margin, range.getMax() * margin, from, to);
  }

  /** Returns a value's position, or the nearer end if it is beyond the axis. */
  double at(double value) {
    return from + (to - from) * Math.clamp(Math.log(value / least) / Math.log(most / least), 0, 1);
  }

  /** Returns a few round values within the axis. */
  double[] ticks() {
    if (most > 4 * least) {
      return IntStream.range(0, TICKS)
          .mapToDouble(i -> least * Math.pow(most / least, (i + 0.5) / TICKS))
          .map(value -> BigDecimal.valueOf(value).round(new MathContext(1)).doubleValue())
          .filter(value -> value >= least && value <= most)
          .distinct()
          .toArray();
    }
    double rough = (most - least) / TICKS;
    double power = Math.pow(10, Math.floor(Math.log10(rough)));
    double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
    return DoubleStream.iterate(Math.ceil(least / step) * step, v -> v <= most, v -> v + step)
        .toArray();
  }
}
