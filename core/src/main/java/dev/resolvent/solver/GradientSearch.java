package dev.resolvent.solver;

import static dev.resolvent.solver.Probe.dot;
import static dev.resolvent.solver.Probe.isFinite;
import static dev.resolvent.solver.Probe.largest;
import static dev.resolvent.solver.Probe.plus;

import dev.resolvent.solver.OperatorChecks.GradientMismatch;
import java.util.Optional;

/**
 * Looks for a coordinate along which a gradient is not its function's slope.
 *
 * <p>A convex function's difference quotient lies between its slopes at the two ends, whatever the
 * step, so neither curvature nor a kink can raise an alarm. That leaves rounding, whose effect on
 * the quotient falls as the step grows, while that of a wrong gradient stays.
 */
final class GradientSearch {
  /** The distances of the points from the centre. A negative one moves all entries upwards. */
  private static final double[] DISTANCES = {0, 1, -1, 0.01, 30, 1e-4, -0.1, 5};

  /** Beyond so many, coordinates are tried in groups, and then those of the worst group. */
  private static final int MOST_LINES = 1000;

  /** Slopes that differ by this share agree. */
  private static final double AGREEMENT = 1e-5;

  /** Steps grow by this factor. With a round one, they could round alike. */
  private static final double GROWTH = 3.7;

  /** A gap must be the same, to a tenth, at so many steps in a row. */
  private static final int STEADY_STEPS = 4;

  private final Probe probe;
  private double[] x = {};
  private double[] gradient = {};
  private double value;

  GradientSearch(Probe probe) {
    this.probe = probe;
  }

  Optional<GradientMismatch> run() {
    boolean tried = false;
    for (double distance : DISTANCES) {
      if (moveTo(distance)) {
        tried = true;
        Optional<GradientMismatch> found = worst(0, x.length);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    if (!tried) {
      throw new IllegalArgumentException(
          "the function or its gradient is not finite at any point tried; search around one where both are");
    }
    return Optional.empty();
  }

  /** Draws a point, and retreats towards the centre until all is finite there. */
  private boolean moveTo(double distance) {
    double[] way = probe.random.doubles(probe.dimension, -1, distance < 0 ? 0 : 1).toArray();
    for (int retreat = 0; retreat < 30; retreat++) {
      x = plus(probe.centre, Math.scalb(distance, -2 * retreat), way);
      value = probe.value(x);
      gradient = probe.apply(x);
      if (Double.isFinite(value) && isFinite(gradient)) {
        return true;
      }
    }
    return false;
  }

  private Optional<GradientMismatch> worst(int from, int to) {
    int width = Math.ceilDiv(to - from, MOST_LINES);
    int worst = from;
    double widestGap = 0;
    for (int first = from; first < to; first += width) {
      double[] line = new double[x.length];
      double size = 0;
      for (int i = first; i < Math.min(to, first + width); i++) {
        line[i] = width == 1 || probe.random.nextBoolean() ? 1 : -1;
        size = Math.max(size, Math.abs(x[i]));
      }
      double gap = gap(line, size == 0 ? 1 : Math.max(size, 1e-12));
      if (Math.abs(gap) > Math.abs(widestGap)) {
        worst = first;
        widestGap = gap;
      }
    }
    if (widestGap == 0) {
      return Optional.empty();
    }
    return width > 1
        ? worst(worst, Math.min(to, worst + width))
        : Optional.of(new GradientMismatch(x, worst, gradient[worst], gradient[worst] + widestGap));
  }

  /** Returns the function's slope along a line less the gradient's, or 0 unless that is proved. */
  private double gap(double[] line, double size) {
    double claimed = dot(gradient, line);
    double slack = AGREEMENT * Math.abs(claimed) + 1e-10 * largest(gradient);
    if (Math.abs(new Chord(line, 1e-5 * size).quotient - claimed) <= slack) {
      return 0;
    }
    double proved = 0;
    double steady = 0;
    int run = 0;
    boolean beyondDoubt = false;
    boolean flat = true;
    for (double step = 1e-12 * size; step < 4 * (size + 1); step *= GROWTH) {
      var chord = new Chord(line, step);
      double left = dot(probe.apply(chord.a), line);
      double right = dot(probe.apply(chord.b), line);
      // Simpson's rule gives the mean slope that the gradient claims.
      double gap = chord.quotient - (left + 4 * claimed + right) / 6;
      if (!Double.isFinite(gap)) {
        break;
      }
      if (flat && !chord.flat) {
        // The shorter steps were lost in rounding.
        flat = false;
        proved = 0;
        run = 0;
      }
      // A long step also averages a wrong convex term away, but that shows in the bend.
      boolean wasRounding =
          Math.abs(gap) < Math.abs(proved) / 10
              && Math.abs(chord.bend - (right - left) / 2) < Math.abs(proved) / 2
              && (chord.whole || Math.abs(claimed) > Math.abs(proved));
      if (wasRounding || (proved == 0 && Math.abs(gap) + chord.rounding <= slack)) {
        return 0;
      }
      if (run > 0 && Math.abs(gap - steady) <= Math.abs(steady) / 10) {
        run++;
      } else {
        run = 1;
        beyondDoubt = false;
      }
      double spread = Math.abs(left - claimed) + Math.abs(right - claimed);
      beyondDoubt |= Math.abs(gap) > 2 * spread + slack + 16 * chord.rounding;
      steady = run == 1 ? gap : steady;
      if (run >= STEADY_STEPS && beyondDoubt && Math.abs(gap - proved) > Math.abs(gap) / 4) {
        proved = gap;
      }
    }
    return proved;
  }

  /** The function's chord over x ± step·line, or over the half of that on which it is defined. */
  private final class Chord {
    final double[] a;
    final double[] b;
    final double quotient;

    /** The right half's quotient less the left's. */
    final double bend;

    /** Whether it has both halves, without which the bend says nothing. */
    final boolean whole;

    /** The least error of the quotient. */
    final double rounding;

    /** Whether the function did not change at all. */
    final boolean flat;

    Chord(double[] line, double step) {
      double[] before = plus(x, -step, line);
      double[] after = plus(x, step, line);
      double low = probe.value(before);
      double high = probe.value(after);
      whole = Double.isFinite(low) && Double.isFinite(high);
      a = Double.isFinite(low) ? before : x;
      b = Double.isFinite(high) ? after : x;
      low = Double.isFinite(low) ? low : value;
      high = Double.isFinite(high) ? high : value;
      double length = dot(plus(b, -1, a), line) / dot(line, line);
      quotient = (high - low) / length;
      bend = ((high - value) - (value - low)) / step;
      flat = low == value && high == value;
      // A function that stands still may have lost its change beside a term such as 1 in log(1+t).
      rounding = (Math.ulp(low) + Math.ulp(high) + (flat ? 1e-12 : 0)) / length;
    }
  }
}
