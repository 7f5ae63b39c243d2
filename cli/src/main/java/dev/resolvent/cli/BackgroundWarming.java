package dev.resolvent.cli;

import dev.resolvent.solver.Backend;

/**
 * Warms the vector kernels on another core while a solve goes on, which is sooner than the solving
 * thread could afford to. Nothing waits for it: not the solve, {@link #close} or the JVM's exit.
 */
final class BackgroundWarming implements AutoCloseable {
  /** A solve that ends sooner would gain nothing. */
  private static final long DELAY_MILLIS = 200;

  /** Between looks for kernels that have come into use since. */
  private static final long PERIOD_MILLIS = 1000;

  private final Thread thread = new Thread(BackgroundWarming::warm, "resolvent-warming");

  /** Starts the thread, if there is a second core. */
  BackgroundWarming(int cores) {
    if (cores > 1) {
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void warm() {
    try {
      for (long pause = DELAY_MILLIS; ; pause = PERIOD_MILLIS) {
        Thread.sleep(pause);
        Backend.warmUp();
      }
    } catch (InterruptedException | OutOfMemoryError _) {
      // The solve has ended, or needs the memory more. It is right on any kernels.
    }
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
