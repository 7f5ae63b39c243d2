package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The prox of weight·Σ|xᵢ₊₁ − xᵢ|, by Johnson's dynamic programme, which is linear at worst.
 *
 * <p>The least cost of the first entries, as a function of the last of them, has a rising,
 * piecewise linear derivative. Passing it on to the next entry clips it to ±cut, and adds x − v.
 * Its knots are kept in a double-ended queue: each entry adds two, and removes those it clips off.
 */
final class TotalVariation implements Action {
  private final double weight;
  private final Vec knots;

  /** How much the slope rises at each knot: a whole number. */
  private final Vec bends;

  /** Where each entry's derivative reaches −cut. The output holds where it reaches +cut. */
  private final Vec floors;

  // The queue's ends, and the slope at the last crossing found.
  private long first;
  private long last;
  private double slope;

  private TotalVariation(double weight, Workspace workspace, long size) {
    this.weight = weight;
    knots = workspace.vector(2 * size);
    bends = workspace.vector(2 * size);
    floors = workspace.vector(size);
  }

  static Prox of(double weight) {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> new TotalVariation(weight, workspace, size),
        (x, _) -> {
          double sum = 0;
          for (long i = 1; i < x.size(); i++) {
            sum += weight * Math.abs(x.get(i) - x.get(i - 1));
          }
          return sum;
        },
        () -> Moreau.polar(of(weight), (_, _) -> (_, _, in, out) -> narrow(weight, in, out)));
  }

  /** A jump of over 4·weight survives the prox, so its size does not matter to the conjugate. */
  private static void narrow(double weight, Vec in, Vec out) {
    double jump = Math.abs(5 * weight);
    double level = 0;
    double before = in.size() == 0 ? 0 : in.get(0);
    for (long i = 0; i < in.size(); i++) {
      level += Math.clamp(in.get(i) - before, -jump, jump);
      before = in.get(i);
      out.set(i, level);
    }
  }

  @Override
  public void apply(double step, @Nullable Vec metric, Vec in, Vec out) {
    long n = in.size();
    double cut = step * weight;
    double mean = in.sum() / n;
    if (n < 2 || !Double.isFinite(mean) || isFlat(in, mean, cut)) {
      out.fill(Double.isFinite(mean) ? mean : Double.NaN);
      return;
    }
    first = n;
    last = n - 1;
    for (long i = 0; i < n - 1; i++) {
      double v = in.get(i);
      // Nothing is passed on to the first entry, so its derivative is x − v alone.
      double margin = i == 0 ? cut : 0;
      double floor = crossFromLeft(v - margin, 0);
      knots.set(--first, floor);
      bends.set(first, slope);
      double ceiling = Math.max(floor, crossFromRight(v + margin));
      knots.set(++last, ceiling);
      bends.set(last, -slope);
      floors.set(i, floor);
      out.set(i, ceiling);
    }
    double x = crossFromLeft(in.get(n - 1), -cut);
    out.set(n - 1, x);
    for (long i = n - 2; i >= 0; i--) {
      x = Math.min(Math.max(x, floors.get(i)), out.get(i));
      out.set(i, x);
    }
  }

  /** Tells whether the answer is the mean. Knots at ±cut would lose it beside a huge cut. */
  private static boolean isFlat(Vec in, double mean, double cut) {
    double sum = 0;
    for (long i = 0; i < in.size() - 1 && Math.abs(sum) <= cut; i++) {
      sum += in.get(i) - mean;
    }
    return Math.abs(sum) <= cut;
  }

  /** Follows the derivative, less its target, from a height on its left tail to its zero. */
  private double crossFromLeft(double at, double height) {
    slope = 1;
    while (first <= last) {
      double next = height + slope * (knots.get(first) - at);
      if (next >= 0) {
        break;
      }
      height = next;
      at = knots.get(first);
      slope += bends.get(first++);
    }
    return at - height / slope;
  }

  /** The same from a zero of the right tail. Rounding must not take it past the newest knot. */
  private double crossFromRight(double at) {
    double height = 0;
    slope = 1;
    while (last > first) {
      double next = height + slope * (knots.get(last) - at);
      if (next <= 0) {
        break;
      }
      height = next;
      at = knots.get(last);
      slope -= bends.get(last--);
    }
    return at - height / slope;
  }
}
