package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Kernel;

/**
 * The projection on a {@link CutBox}, for one solver. It is clamp(v − λ·normal) at the root λ of a
 * falling, piecewise linear function. Newton's method finds that exactly, as a rule in a few
 * passes; a bracket, bisected by its bits in the end, bounds their number whatever the length.
 *
 * <p>Beside a huge v, no double may be near enough to the root. Then v moves by the best λ, and
 * another round finds the rest.
 */
final class Knapsack {
  /** After so many trials a round only bisects, which takes at most 64 more. */
  private static final int NEWTON_TRIALS = 32;

  private final CutBox set;

  // The plane, scaled so that the normal's largest entry is about 1.
  private final Vec normal;
  private double offset;
  private double squares;

  private final Vec moved;
  private final Vec scratch;

  // What the last trial found.
  private double residual;
  private double slope;
  private boolean solved;

  Knapsack(CutBox set, Workspace workspace) {
    this.set = set;
    normal = workspace.vector(set.normal().size());
    moved = workspace.vector(normal.size());
    scratch = workspace.vector(normal.size());
  }

  /** Reads the normal again, and refuses a plane that misses the box by more than rounding. */
  void renew() {
    set.normal().requireFinite("normal");
    double factor = Entries.normaliser(Entries.largest(set.normal()));
    normal.setScaled(factor, set.normal());
    squares = normal.dot(normal);
    offset = set.offset() * factor;
    double least = extreme(set.lower(), set.upper());
    boolean below = offset < least && !isOnPlane(moved);
    double most = extreme(set.upper(), set.lower());
    if (below || (offset > most && !isOnPlane(moved)) || Double.isInfinite(offset)) {
      throw new IllegalArgumentException(
          "the cut box is empty: normal·x runs from %s to %s on the box, but offset is %s"
              .formatted(least / factor, most / factor, set.offset()));
    }
    offset = Math.max(least, Math.min(offset, most));
  }

  /** Returns ⟨normal, x⟩ at a corner, which it leaves in {@code moved}. */
  private double extreme(Vec wherePositive, Vec whereNegative) {
    for (long i = 0; i < normal.size(); i++) {
      double a = normal.get(i);
      moved.set(i, a == 0 ? 0 : (a > 0 ? wherePositive : whereNegative).get(i));
    }
    return normal.dot(moved);
  }

  boolean isOnPlane(Vec x) {
    return isRounding(normal.dot(x) - offset, 2 * BuiltInProx.slack(x), x);
  }

  /** Tells whether an error in ⟨normal, x⟩ is within a fraction of the sizes of its terms. */
  private boolean isRounding(double error, double fraction, Vec x) {
    Entries.withSigns(x, normal, scratch);
    return Double.isFinite(error)
        && Math.abs(error) <= fraction * normal.dot(scratch) + Double.MIN_NORMAL;
  }

  /** Sets out to in less its projection on scale·set, without cancelling the free entries. */
  void remainder(double scale, Vec in, Vec out) {
    double multiplier = project(scale, in, out);
    out.setCombination(1, moved, -1, out);
    out.setCombination(1, out, multiplier, normal);
  }

  /** Projects on scale·set. It returns λ, and leaves in − λ·normal in {@code moved}. */
  double project(double scale, Vec in, Vec out) {
    double reach = Entries.largest(in);
    if (!Double.isFinite(reach)) {
      out.fill(Double.NaN);
      return Double.NaN;
    }
    moved.copyFrom(in);
    double guess = (normal.dot(moved) - scale * offset) / squares;
    double tolerance = (4 + Math.sqrt((double) in.size())) * Math.ulp(1.0);
    double total = 0;
    for (int round = 0; round < Rounding.MOST_ROUNDS; round++) {
      double shift = search(Double.isFinite(guess) ? guess : 0, reach, scale, tolerance, out);
      moved.setCombination(1, moved, -shift, normal);
      total += shift;
      if (solved) {
        break;
      }
      reach = Math.ulp(shift);
      guess = Math.clamp(residual / slope, -reach, reach);
      // Only the worst case of a sum's rounding is sure to be met.
      tolerance = BuiltInProx.slack(in);
    }
    return total;
  }

  /** Returns the last λ tried: a root, or as near as doubles go. */
  private double search(double shift, double reach, double scale, double tolerance, Vec out) {
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    for (int trial = 0; ; trial++) {
      attempt(shift, scale, tolerance, out);
      double next = shift + residual / slope;
      if (solved || next == shift) {
        return shift;
      }
      if (residual > 0) {
        low = shift;
      } else {
        high = shift;
      }
      if (!(low < next && next < high)) {
        double stride = Math.scalb(Math.max(reach, Math.abs(residual)), trial);
        next =
            Double.isFinite(high - low)
                ? 0.5 * low + 0.5 * high
                : shift + Math.copySign(stride, residual);
      }
      if (trial >= NEWTON_TRIALS || !(low < next && next < high)) {
        next = between(low, high);
      }
      if (!(low < next && next < high)) {
        return shift;
      }
      shift = next;
    }
  }

  private void attempt(double shift, double scale, double tolerance, Vec out) {
    Kernel.SLIDE
        .active()
        .entrywise()
        .slide(
            moved.segment(),
            shift,
            normal.segment(),
            scale,
            set.lower().segment(),
            set.upper().segment(),
            out.segment(),
            scratch.segment(),
            0,
            out.size());
    slope = scratch.dot(scratch);
    residual = normal.dot(out) - scale * offset;
    solved = isRounding(residual, tolerance, out);
  }

  /** Returns the double that has as many others between it and each end. */
  static double between(double low, double high) {
    long a = ordered(Double.doubleToLongBits(low));
    long b = ordered(Double.doubleToLongBits(high));
    return Double.longBitsToDouble(ordered((a & b) + ((a ^ b) >> 1)));
  }

  /** Turns a double's bits into a long that sorts as it does, with one zero, and back. */
  private static long ordered(long bits) {
    return bits < 0 ? Long.MIN_VALUE - bits : bits;
  }
}
