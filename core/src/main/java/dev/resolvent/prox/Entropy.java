package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Kernel;
import org.jspecify.annotations.Nullable;

/**
 * Σ xᵢ·ln xᵢ, and its conjugate Σ exp(yᵢ − 1). Both proxes come from Wright's function ω(z), the
 * root of w + ln w = z, which unlike Lambert's needs no exponential that could overflow.
 */
final class Entropy {
  /** Below this z, ω(z) is exp(z) to rounding. */
  private static final double SMALL = -40;

  /** Above this z, ω(z) is z to rounding. */
  private static final double LARGE = 1e20;

  private final Vec logSteps;
  private final Vec z;
  private final Vec omega;
  private final Vec logs;

  private Entropy(Workspace workspace, long size) {
    logSteps = workspace.vector(size);
    z = workspace.vector(size);
    omega = workspace.vector(size);
    logs = workspace.vector(size);
  }

  static Prox of() {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> Action.separable(new Entropy(workspace, size)::resolve),
        (x, _) -> {
          double sum = 0;
          for (long i = 0; i < x.size(); i++) {
            double v = x.get(i);
            sum += v < 0 ? Double.POSITIVE_INFINITY : v == 0 ? 0 : v * StrictMath.log(v);
          }
          return sum;
        },
        Entropy::conjugate);
  }

  private static Prox conjugate() {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> Action.separable(new Entropy(workspace, size)::resolveConjugate),
        (y, _) -> {
          double sum = 0;
          for (long i = 0; i < y.size(); i++) {
            sum += StrictMath.exp(y.get(i) - 1);
          }
          return sum;
        },
        Entropy::of);
  }

  /** Solves x + s·(1 + ln x) = v, as x = s·ω(v/s − 1 − ln s). */
  private void resolve(double step, @Nullable Vec metric, Vec in, Vec out) {
    takeLogs(step, metric);
    for (long i = 0; i < in.size(); i++) {
      double s = metric == null ? step : step * metric.get(i);
      z.set(i, in.get(i) / s - 1 - logSteps.get(i));
    }
    solve();
    for (long i = 0; i < in.size(); i++) {
      double s = metric == null ? step : step * metric.get(i);
      double v = in.get(i);
      double at = z.get(i);
      out.set(i, at < SMALL ? StrictMath.exp(v / s - 1) : at > LARGE ? v : s * omega.get(i));
    }
  }

  /** Solves y + s·exp(y − 1) = v, as y = v − ω(v − 1 + ln s). */
  private void resolveConjugate(double step, @Nullable Vec metric, Vec in, Vec out) {
    takeLogs(step, metric);
    for (long i = 0; i < in.size(); i++) {
      z.set(i, in.get(i) - 1 + logSteps.get(i));
    }
    solve();
    log(omega, logs);
    for (long i = 0; i < in.size(); i++) {
      // A large ω would cancel v, so the equation for ω removes both.
      double w = omega.get(i);
      out.set(i, w < 1 ? in.get(i) - w : 1 + logs.get(i) - logSteps.get(i));
    }
  }

  private void takeLogs(double step, @Nullable Vec metric) {
    if (metric == null) {
      logSteps.fill(StrictMath.log(step));
    } else {
      logSteps.setScaled(step, metric);
      log(logSteps, logSteps);
    }
  }

  /** Finds ω(z). The first guess is within 40%, one step within 1e-4, and two within rounding. */
  private void solve() {
    // Here ω is still a normal number.
    Entries.clamp(z, -700, Double.MAX_VALUE, z);
    omega.setLogistic(z);
    for (long i = 0; i < z.size(); i++) {
      omega.set(i, Math.max(omega.get(i), z.get(i)));
    }
    for (int round = 0; round < 2; round++) {
      log(omega, logs);
      Kernel.OMEGA_STEP
          .active()
          .entrywise()
          .omegaStep(z.segment(), logs.segment(), omega.segment(), 0, z.size());
    }
  }

  private static void log(Vec x, Vec out) {
    out.copyFrom(x);
    Kernel.LOG.active().exp().scaledLog(out.segment(), 1, 0, out.size());
  }
}
