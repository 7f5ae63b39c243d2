package dev.resolvent.io;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/** Refuses a problem that will not fit, before the operating system has to. */
final class MemoryLimit {
  /** What a solver keeps for each variable, and for each row of a data set. */
  static final int BYTES_PER_VARIABLE = 256;

  static final int BYTES_PER_OBSERVATION = 64;

  /** Less than this is not worth the time it takes to ask. */
  private static final double ALWAYS_FITS = 64 << 20;

  private static final double SHARE = 0.75;

  private MemoryLimit() {}

  static void require(double bytes, Lines lines, long line, String what) throws InputException {
    if (bytes <= ALWAYS_FITS) {
      return;
    }
    var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    double limit = SHARE * (double) system.getTotalMemorySize();
    if (bytes > limit) {
      throw lines.error(
          line,
          String.format(
              Locale.ROOT,
              "%s would need %,.1f GB of memory, and the limit on this machine is %,.1f GB",
              what,
              bytes / 1e9,
              limit / 1e9));
    }
  }
}
