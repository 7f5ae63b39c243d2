package dev.resolvent.io;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/** Refuses a problem that will not fit, before the operating system has to. */
public final class MemoryLimit {
  /** What a solver keeps for each variable, and for each row of a data set. */
  static final int BYTES_PER_VARIABLE = 512;

  private static final int BYTES_PER_OBSERVATION = 64;

  /**
   * Less than this is not worth the time it takes to ask: what the heap may take, within reason.
   */
  private static final double ALWAYS_FITS =
      Math.clamp(Runtime.getRuntime().maxMemory(), 64 << 20, 1 << 30);

  private static final double SHARE = 0.75;

  private MemoryLimit() {}

  /**
   * Throws if so many bytes are more than three quarters of this machine's memory.
   *
   * @param what the subject of the message, such as "a covariance of order 90,000"
   * @param remedy ends the message, after a semicolon
   */
  public static void require(double bytes, String what, String remedy) {
    if (isTooMuch(bytes)) {
      throw new IllegalArgumentException(refusal(bytes, what) + "; " + remedy);
    }
  }

  static void require(double bytes, Origin origin, long line, String what) throws InputException {
    require(bytes, origin, line, what, "");
  }

  /** For data that a binary file would keep out of memory. */
  static void requireOrConvert(double bytes, Origin origin, String what) throws InputException {
    require(
        bytes, origin, origin.line(), what, "; 'resolvent convert' makes a file that need not fit");
  }

  static void requireFit(long rows, long columns, Origin origin) throws InputException {
    double bytes = (double) columns * BYTES_PER_VARIABLE + (double) rows * BYTES_PER_OBSERVATION;
    require(bytes, origin, origin.line(), "a fit of this size");
  }

  static void requireVariables(long rows, long columns, Origin origin, String what)
      throws InputException {
    require(((double) rows + (double) columns) * BYTES_PER_VARIABLE, origin, origin.line(), what);
  }

  private static void require(double bytes, Origin origin, long line, String what, String remedy)
      throws InputException {
    if (isTooMuch(bytes)) {
      throw origin.error(line, refusal(bytes, what) + remedy);
    }
  }

  private static boolean isTooMuch(double bytes) {
    return bytes > ALWAYS_FITS && bytes > Machine.LIMIT;
  }

  private static String refusal(double bytes, String what) {
    return String.format(
        Locale.ROOT,
        "%s would need %,.1f GB of memory, and the limit on this machine is %,.1f GB",
        what,
        bytes / 1e9,
        Machine.LIMIT / 1e9);
  }

  /** Asks once, on first use. */
  private static final class Machine {
    static final double LIMIT =
        SHARE
            * (double)
                ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class)
                    .getTotalMemorySize();
  }
}
