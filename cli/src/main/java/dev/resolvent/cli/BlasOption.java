package dev.resolvent.cli;

import dev.resolvent.offheap.Blas;
import picocli.CommandLine.Option;

/** The {@code --blas} option, as a mixin. */
final class BlasOption {
  enum Choice {
    AUTO,
    NATIVE,
    JAVA
  }

  @Option(
      names = "--blas",
      paramLabel = "auto|native|java",
      description =
          "Where a native BLAS and LAPACK are used: where one is found and is faster (the default),"
              + " everywhere, or nowhere. RESOLVENT_BLAS_PATH names the library.")
  Choice choice = Choice.AUTO;

  /**
   * Returns the choice, with a native library held to this many threads.
   *
   * @throws IllegalArgumentException if a native library was asked for and none can be used
   */
  Blas blas(int threads) {
    return blas().withThreads(threads);
  }

  /** As {@link #blas(int)}, but leaves a native library its own number of threads. */
  Blas blas() {
    try {
      return switch (choice) {
        case AUTO -> Blas.auto();
        case NATIVE -> Blas.requireNative();
        case JAVA -> Blas.java();
      };
    } catch (IllegalStateException missing) {
      throw new IllegalArgumentException(missing.getMessage(), missing);
    }
  }
}
