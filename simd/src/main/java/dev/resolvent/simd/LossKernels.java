package dev.resolvent.simd;

import static dev.resolvent.simd.Level1Kernels.DOUBLE;

import java.lang.foreign.MemorySegment;

/**
 * The smooth losses of the prediction tᵢ + c against the target yᵢ, and their derivatives. A sweep
 * calls them on short ranges. Here {@code out} must be a segment of its own, as it holds
 * intermediate values.
 */
public class LossKernels {
  /** The largest exponent for which repeated products beat a logarithm and an exponential. */
  private static final int LARGEST_WHOLE_POWER = 16;

  private final ExpKernels series;

  LossKernels(ExpKernels series) {
    this.series = series;
  }

  /** Clamps the error to ±width: Huber's loss, or with an infinite width the squared loss. */
  public void huber(
      MemorySegment t,
      double c,
      MemorySegment y,
      double width,
      MemorySegment out,
      long from,
      long to) {
    for (long at = from * 8, stride = Order.opaque(8); at < to * 8; at += stride) {
      double error = t.get(DOUBLE, at) + c - y.get(DOUBLE, at);
      out.set(DOUBLE, at, ProxKernels.clamped(error, -width, width));
    }
  }

  /** Tells whether {@link #power} takes this exponent by repeated products. */
  public static boolean isWhole(double p) {
    return p == Math.rint(p) && p <= LARGEST_WHOLE_POWER;
  }

  /** Writes sign(e)·|e|^(p − 1) of the error e, for p above 1. */
  public final void power(
      MemorySegment t, double c, MemorySegment y, double p, MemorySegment out, long from, long to) {
    if (isWhole(p)) {
      wholePower(t, c, y, (int) p - 2, out, from, to);
    } else {
      absoluteError(t, c, y, out, from, to);
      series.scaledLog(out, p - 1, from, to);
      series.exp(out, out, from, to);
      signAsError(t, c, y, out, from, to);
    }
  }

  /** Writes −y/(1 + exp(y(t + c))), for targets of ±1. */
  public final void logistic(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    series.logistic(t, c, y, true, out, from, to);
  }

  /** Writes exp(t + c) − y. */
  public final void poisson(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    offset(t, c, out, from, to);
    series.exp(out, out, from, to);
    huber(out, 0, y, Double.POSITIVE_INFINITY, out, from, to);
  }

  /** Writes ln(1 + exp(−y(t + c))), for targets of ±1. */
  public final void logisticValue(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    minusSize(t, c, out, from, to);
    series.exp(out, out, from, to);
    series.log1p(out, out, from, to);
    addShortfall(t, c, y, out, from, to);
  }

  /** Writes exp(t + c) − y(t + c). */
  public final void poissonValue(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    offset(t, c, out, from, to);
    series.exp(out, out, from, to);
    subtractProduct(t, c, y, out, from, to);
  }

  /**
   * Writes d·(a·e − b·d), from the error e and the derivative d there. That is Huber's loss with a
   * = 1 and b = ½, and |e|ᵖ/p with a = 1/p and b = 0.
   */
  public void valueFromSlope(
      MemorySegment t,
      double c,
      MemorySegment y,
      MemorySegment slopes,
      double a,
      double b,
      MemorySegment out,
      long from,
      long to) {
    for (long at = from * 8, stride = Order.opaque(8); at < to * 8; at += stride) {
      double error = t.get(DOUBLE, at) + c - y.get(DOUBLE, at);
      double slope = slopes.get(DOUBLE, at);
      out.set(DOUBLE, at, (error * a - slope * b) * slope);
    }
  }

  void minusSize(MemorySegment t, double c, MemorySegment out, long from, long to) {
    for (long at = from * 8, stride = Order.opaque(8); at < to * 8; at += stride) {
      out.set(DOUBLE, at, -Math.abs(t.get(DOUBLE, at) + c));
    }
  }

  /** Adds max(−y(t + c), 0). */
  void addShortfall(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    for (long at = from * 8, stride = Order.opaque(8); at < to * 8; at += stride) {
      double margin = (t.get(DOUBLE, at) + c) * y.get(DOUBLE, at);
      out.set(DOUBLE, at, out.get(DOUBLE, at) - (margin > 0 ? 0 : margin));
    }
  }

  void subtractProduct(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    for (long at = from * 8, stride = Order.opaque(8); at < to * 8; at += stride) {
      out.set(DOUBLE, at, out.get(DOUBLE, at) - (t.get(DOUBLE, at) + c) * y.get(DOUBLE, at));
    }
  }

  void wholePower(
      MemorySegment t,
      double c,
      MemorySegment y,
      int products,
      MemorySegment out,
      long from,
      long to) {
    for (long at = from * 8, stride = Order.opaque(8); at < to * 8; at += stride) {
      double error = t.get(DOUBLE, at) + c - y.get(DOUBLE, at);
      double result = error;
      for (int k = 0; k < products; k++) {
        result *= Math.abs(error);
      }
      out.set(DOUBLE, at, result);
    }
  }

  void absoluteError(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    for (long at = from * 8, stride = Order.opaque(8); at < to * 8; at += stride) {
      out.set(DOUBLE, at, Math.abs(t.get(DOUBLE, at) + c - y.get(DOUBLE, at)));
    }
  }

  void signAsError(
      MemorySegment t, double c, MemorySegment y, MemorySegment out, long from, long to) {
    for (long at = from * 8, stride = Order.opaque(8); at < to * 8; at += stride) {
      double size = out.get(DOUBLE, at);
      out.set(DOUBLE, at, t.get(DOUBLE, at) + c < y.get(DOUBLE, at) ? -size : size);
    }
  }

  void offset(MemorySegment t, double c, MemorySegment out, long from, long to) {
    for (long at = from * 8, stride = Order.opaque(8); at < to * 8; at += stride) {
      out.set(DOUBLE, at, t.get(DOUBLE, at) + c);
    }
  }
}
