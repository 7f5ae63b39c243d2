package dev.resolvent.track;

import java.util.Map;
import java.util.Optional;

/**
 * A JMH score's unit: time per operation, or operations per time.
 *
 * @param nanos the length of its unit of time
 */
record Unit(String name, double nanos, boolean isRate) {
  private static final Map<String, Double> NANOS =
      Map.of(
          "ns", 1.0, "us", 1e3, "µs", 1e3, "ms", 1e6, "s", 1e9, "min", 6e10, "hr", 3.6e12, "day",
          8.64e13);

  static Optional<Unit> parse(String name) {
    boolean isRate = name.startsWith("ops/");
    if (!isRate && !name.endsWith("/op")) {
      return Optional.empty();
    }
    String time = isRate ? name.substring(4) : name.substring(0, name.length() - 3);
    return Optional.ofNullable(NANOS.get(time)).map(nanos -> new Unit(name, nanos, isRate));
  }

  /** Returns the nanoseconds per operation of a score. */
  double toNanos(double score) {
    return isRate ? nanos / score : nanos * score;
  }

  double fromNanos(double time) {
    return isRate ? nanos / time : time / nanos;
  }
}
