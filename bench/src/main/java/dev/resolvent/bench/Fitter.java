package dev.resolvent.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.DoubleFunction;

/** One solver of one library, holding one {@link Fit}'s data in the layout that it prefers. */
interface Fitter {
  /** An answer, and the microseconds from the data in memory to it. */
  final class Answer {
    final double[] weights;
    final double intercept;
    double micros;

    Answer(double[] weights, double intercept) {
      this.weights = weights;
      this.intercept = intercept;
    }
  }

  String name();

  /** Fits from nothing, with the solver's own kind of tolerance. */
  Answer fit(double tolerance);

  /** Returns the microseconds of a fit, during a burst of so many seconds. */
  double burst(double tolerance, double seconds);

  /** Fits in bursts of so many seconds until the JIT has been idle for two, or for twelve. */
  default void warmUp(double tolerance, double seconds) {
    CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
    for (int bursts = 0, idle = 0; bursts < 12 && idle < 2; bursts++) {
      long before = jit.getTotalCompilationTime();
      double micros = burst(tolerance, seconds);
      idle = jit.getTotalCompilationTime() == before ? idle + 1 : 0;
      bursts += (int) (micros / 1e6 / seconds);
    }
  }

  /** Returns a fitter that runs in this JVM. */
  static Fitter of(String name, DoubleFunction<Answer> solver) {
    return new Fitter() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public Answer fit(double tolerance) {
        long start = System.nanoTime();
        Answer answer = solver.apply(tolerance);
        answer.micros = (double) (System.nanoTime() - start) / 1e3;
        return answer;
      }

      @Override
      public double burst(double tolerance, double seconds) {
        return Reports.burst(() -> fit(tolerance), seconds);
      }
    };
  }
}
