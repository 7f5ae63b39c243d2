package dev.resolvent.cli;

import dev.resolvent.solver.Solver;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Turns Ctrl-C, or a request to terminate, into a cancelled solve: the JVM waits until the best
 * point has been reported. Before a solve has begun there is nothing to report, and it just ends.
 */
final class Interrupt {
  private static final long PATIENCE_SECONDS = 60;
  private static final CompletableFuture<Integer> EXIT_CODE = new CompletableFuture<>();
  private static volatile @Nullable Runnable cancellation;

  private Interrupt() {}

  static void watch() {
    Runtime.getRuntime().addShutdownHook(new Thread(Interrupt::onShutdown));
  }

  static void cancels(Solver solver) {
    cancels(solver::cancel);
  }

  static void cancels(Runnable action) {
    cancellation = action;
  }

  static void finished(int code) {
    EXIT_CODE.complete(code);
  }

  private static void onShutdown() {
    Runnable action = cancellation;
    if (action != null && !EXIT_CODE.isDone()) {
      action.run();
      Runtime.getRuntime()
          .halt(EXIT_CODE.completeOnTimeout(1, PATIENCE_SECONDS, TimeUnit.SECONDS).join());
    }
  }
}
