package dev.resolvent.method;

import dev.resolvent.internal.Separable;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Saddle;
import org.jspecify.annotations.Nullable;

/**
 * A diagonal D that gives coordinate i the step γ·Dᵢ, and the steps taken with it. It begins as the
 * identity, which costs nothing, and stays so unless B acts on each coordinate alone.
 */
final class Metric {
  /** Keeps every ratio of two entries, and its square, far from overflow. */
  private static final double WIDEST = 1e60;

  private final Driver driver;
  private final @Nullable Separable separable;
  private final Vec diagonal;
  private final Vec inverse;
  private final Vec scratch;
  private boolean plain = true;

  Metric(Driver driver) {
    this.driver = driver;
    separable = Separable.of(driver.resolvent());
    diagonal = driver.newVector();
    inverse = driver.newVector();
    scratch = driver.newVector();
  }

  boolean canChange() {
    return separable != null;
  }

  /** Returns the size of a saddle's first block, or 0 if D has no blocks to balance. */
  long primalSize() {
    return canChange() && driver.operator() instanceof Saddle saddle ? saddle.primalSize() : 0;
  }

  boolean isPlain() {
    return plain;
  }

  void reset() {
    plain = true;
  }

  double get(long i) {
    return plain ? 1 : diagonal.get(i);
  }

  void multiply(long i, double factor) {
    if (plain) {
      diagonal.fill(1);
      inverse.fill(1);
      plain = false;
    }
    diagonal.set(i, Math.clamp(diagonal.get(i) * factor, 1 / WIDEST, WIDEST));
    inverse.set(i, 1 / diagonal.get(i));
  }

  /** Returns Dv, which is v itself or lasts until the next call. */
  Vec times(Vec v) {
    return weighted(diagonal, v);
  }

  /** Returns D⁻¹v, likewise. */
  Vec over(Vec v) {
    return weighted(inverse, v);
  }

  private Vec weighted(Vec weights, Vec v) {
    if (plain) {
      return v;
    }
    scratch.setWeighted(weights, v);
    return scratch;
  }

  /** Sets out = J(w), without evaluating F. */
  void resolve(double step, Vec forward, Vec out) {
    if (plain || separable == null) {
      driver.resolvent().resolve(step, forward, out);
    } else {
      separable.resolveEach(step, diagonal, forward, out);
    }
  }

  boolean advanceTo(Iterate from, Vec forward, double step, Iterate into) {
    return plain
        ? driver.advanceTo(from, forward, step, into)
        : driver.advanceTo(from, forward, step, diagonal, into);
  }
}
