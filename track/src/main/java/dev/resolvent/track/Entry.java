package dev.resolvent.track;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One comparison, as a line of the history. The names of the components are the stored format.
 *
 * @param time when it ended, in ISO 8601
 */
record Entry(int version, String time, String base, String head, List<Point> results) {
  static final int VERSION = 1;

  /** One case. The times are per operation, and the interval's ends are null if there is none. */
  record Point(
      String benchmark,
      double baseNanos,
      double headNanos,
      double ratio,
      @Nullable Double low,
      @Nullable Double high,
      String verdict,
      String cpu,
      String jdk,
      String backend) {}

  static Entry of(Comparison comparison, Instant time) {
    return new Entry(
        VERSION,
        time.truncatedTo(ChronoUnit.SECONDS).toString(),
        comparison.base().name(),
        comparison.head().name(),
        comparison.rows().stream().map(Entry::point).toList());
  }

  private static Point point(Row row) {
    Ratio ratio = row.ratio();
    Environment environment = row.head().environment();
    boolean bounded = Double.isFinite(ratio.high());
    return new Point(
        row.head().id().key(),
        row.base().time(),
        row.head().time(),
        ratio.estimate(),
        bounded ? ratio.low() : null,
        bounded ? ratio.high() : null,
        row.verdict().name().toLowerCase(Locale.ROOT),
        environment.cpu(),
        environment.jdk(),
        environment.backend());
  }
}
