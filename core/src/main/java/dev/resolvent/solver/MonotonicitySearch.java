package dev.resolvent.solver;

import static dev.resolvent.solver.Probe.isFinite;
import static dev.resolvent.solver.Probe.largest;
import static dev.resolvent.solver.Probe.plus;

import dev.resolvent.solver.OperatorChecks.NonMonotonePair;
import java.util.Optional;

/**
 * Looks for a pair on which F is not monotone. It draws points of dom B at many scales, lets {@link
 * Secants} propose the most doubtful direction at each, and tries pairs along it. The proposals are
 * heuristic; only {@link #judge} decides.
 */
final class MonotonicitySearch {
  /** The powers of ten of the distances from the centre, the likeliest first. */
  private static final int[] DECADES = {0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6};

  private static final int EVALUATIONS = 30_000;

  /** A secant's length, over its point's distance from the centre. */
  private static final double SECANT = 1e-4;

  /** The lengths of the pairs tried, in secants. The last stays within their convex hull. */
  private static final double[] STRETCHES = {3000, 50, 1, 1e-3};

  /** A pair must beat the error that was measured by this factor. */
  private static final double MARGIN = 100;

  private static final double LEAST_ANGLE = 1e-9;

  private final Probe probe;

  MonotonicitySearch(Probe probe) {
    this.probe = probe;
  }

  Optional<NonMonotonePair> run() {
    int draws = Math.max(2 * DECADES.length, EVALUATIONS / (probe.dimension + 15));
    double[] last = probe.centre;
    boolean tried = false;
    for (int draw = 0; draw < draws; draw++) {
      double scale = Math.pow(10, DECADES[draw % DECADES.length]);
      if (draw % 2 == 1 && largest(probe.centre) > 0) {
        scale *= largest(probe.centre);
      }
      double[] x = draw(scale, draw % 3 == 2);
      if (isFinite(probe.apply(x))) {
        tried = true;
        double reach = largest(plus(x, -1, probe.centre));
        double length = SECANT * (reach > 0 ? reach : scale);
        double[] before = last;
        Optional<NonMonotonePair> found =
            tryAlong(Secants.ofCoordinates(probe, x, length))
                .or(() -> tryAlong(Secants.ofKrylovSpace(probe, x, length)))
                .or(() -> judge(before, x));
        if (found.isPresent()) {
          return found;
        }
        last = x;
      }
    }
    if (!tried) {
      throw new IllegalArgumentException(
          "F is not finite at any point tried; search around one where it is");
    }
    return Optional.empty();
  }

  /**
   * Draws a point, moving all entries of the centre or a few, and retreats to where F is finite.
   */
  private double[] draw(double scale, boolean few) {
    double[] x = probe.centre.clone();
    for (int k = 0; k < (few ? Math.min(3, x.length) : x.length); k++) {
      x[few ? probe.random.nextInt(x.length) : k] += scale * probe.random.nextGaussian();
    }
    double[] way = plus(probe.project(x), -1, probe.centre);
    // Far points project to corners, so half of the draws stop short.
    double share = probe.random.nextBoolean() ? 1 : probe.random.nextDouble();
    for (int retreat = 0; retreat < 30; retreat++, share /= 4) {
      x = probe.project(plus(probe.centre, share, way));
      if (isFinite(probe.apply(x))) {
        return x;
      }
    }
    return probe.centre;
  }

  /**
   * Tries pairs that differ by a multiple of Σ vⱼ·dⱼ. One takes the positive weights and the other
   * the negative, so neither moves against a secant, which on a boundary would leave dom B.
   */
  private Optional<NonMonotonePair> tryAlong(Secants secants) {
    double[] weights = secants.doubtfulWeights();
    Optional<NonMonotonePair> found = Optional.empty();
    for (int k = 0; k < STRETCHES.length && weights.length > 0 && found.isEmpty(); k++) {
      found = judge(secants.move(weights, STRETCHES[k]), secants.move(weights, -STRETCHES[k]));
    }
    return found;
  }

  /** Returns two points of dom B as a pair, if ⟨ΔF, Δx⟩ is negative beyond rounding. */
  private Optional<NonMonotonePair> judge(double[] a, double[] b) {
    double[] atA = probe.apply(a);
    double[] atB = probe.apply(b);
    double[] way = plus(a, -1, b);
    double product = 0;
    double doubt = 0;
    for (int i = 0; i < a.length; i++) {
      double change = atA[i] - atB[i];
      product += change * way[i];
      doubt +=
          LEAST_ANGLE * Math.abs(change * way[i])
              + MARGIN * Math.abs(way[i]) * (Math.ulp(atA[i]) + Math.ulp(atB[i]))
              + MARGIN * Math.abs(change) * (Math.ulp(a[i]) + Math.ulp(b[i]));
    }
    boolean proved =
        Double.isFinite(product)
            && product < -doubt
            && product < -doubt - MARGIN * (noise(a, atA, way) + noise(b, atB, way));
    return proved
        ? Optional.of(new NonMonotonePair(new Counterexample(a, b), product))
        : Optional.empty();
  }

  /**
   * Measures Σ |wayᵢ|·(the error of Fᵢ) at x. Cancellation inside F does not show in its value, so
   * x is shaken ever harder, and the first change in Fᵢ is taken for its error.
   */
  private double noise(double[] x, double[] value, double[] way) {
    double[] open = way.clone();
    double sum = 0;
    for (double shake = 1e-14; shake < 1e30 && largest(open) > 0; shake *= 10) {
      double[] near = x.clone();
      for (int i = 0; i < x.length; i++) {
        near[i] += shake * (Math.abs(x[i]) + Math.abs(way[i])) * probe.random.nextGaussian();
      }
      double[] shaken = probe.apply(probe.project(near));
      for (int i = 0; i < x.length; i++) {
        if (shaken[i] != value[i] && Double.isFinite(shaken[i])) {
          sum += Math.abs(open[i] * (shaken[i] - value[i]));
          open[i] = 0;
        }
      }
    }
    return sum;
  }
}
