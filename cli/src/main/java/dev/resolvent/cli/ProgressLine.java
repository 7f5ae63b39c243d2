package dev.resolvent.cli;

import dev.resolvent.method.Iterate;
import dev.resolvent.solver.Observer;
import dev.resolvent.solver.Progress;
import java.io.PrintWriter;
import java.util.Locale;

/** One line of a terminal, redrawn during a long solve. No bar, as the total work is not known. */
final class ProgressLine implements Observer {
  private static final long DELAY_NANOS = 1_000_000_000;
  private static final long PERIOD_NANOS = 200_000_000;
  private static final String ERASE = "\r\033[K";

  private final PrintWriter terminal;
  private final double tolerance;
  private final long start = System.nanoTime();
  private long next = DELAY_NANOS;

  ProgressLine(PrintWriter terminal, double tolerance) {
    this.terminal = terminal;
    this.tolerance = tolerance;
  }

  @Override
  public void onStep(Progress progress, Iterate latest) {
    long elapsed = System.nanoTime() - start;
    if (elapsed >= next) {
      next = elapsed + PERIOD_NANOS;
      terminal.printf(
          Locale.ROOT,
          ERASE + "%.0f s, %,d iterations, residual %.1e (goal %.1e); Ctrl-C stops",
          elapsed / 1e9,
          progress.iterations(),
          progress.residual(),
          tolerance);
      terminal.flush();
    }
  }

  void erase() {
    if (next != DELAY_NANOS) {
      terminal.print(ERASE);
      terminal.flush();
    }
  }
}
