package dev.resolvent.problem;

import dev.resolvent.internal.NuclearNorm;
import dev.resolvent.internal.TopEigenvalue;
import dev.resolvent.method.Iterate;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.MatrixProducts;
import dev.resolvent.offheap.MatrixProducts.Form;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.solver.Criterion;

/**
 * Brackets the optimum of a {@link Completion} from any point (X, Y).
 *
 * <p>The upper end is the objective at X, clipped to the bounds. Every Y with ‖Y‖₂ ≤ μ gives a
 * lower end: the least of ½‖M∘(Z − R)‖² + ⟨Z, Y⟩ over the Z within the bounds. An unknown entry of
 * Y enters that times a bound, which may be huge or infinite. So Y is <i>repaired</i>: such an
 * entry is zeroed unless X is near the bound that it presses on, and the rest is scaled into the
 * ball.
 */
final class CompletionGap implements Criterion {
  /** Near a bound is within this share of the known entries' size. A heuristic: any is valid. */
  private static final double NEAR = 0.01;

  /** The relative error that may be added to the nuclear norm of a nearly constant matrix. */
  private static final double FLAT = 1e-11;

  private final KnownEntries known;
  private final double mu;
  private final double lower;
  private final double upper;
  private final double near;
  private final boolean inBall;
  private final NuclearNorm nuclearNorm;
  private final TopEigenvalue topEigenvalue;
  private final MatrixProducts products;
  private final Vec work;
  private final Vec gram;
  private final DenseMatrix workMatrix;
  private final DenseMatrix gramMatrix;

  /**
   * Takes its scratch space from the workspace.
   *
   * @param inBall whether every Y will have ‖Y‖₂ ≤ μ, and so give a bound as it is
   */
  CompletionGap(Completion problem, boolean inBall, Workspace workspace) {
    known = problem.known;
    mu = problem.mu();
    lower = problem.lower() - problem.center();
    upper = problem.upper() - problem.center();
    near = NEAR * known.spreadAbout(0);
    this.inBall = inBall;
    int order = Math.min(known.rows, known.columns);
    nuclearNorm = NuclearNorm.of(known.rows, known.columns, workspace);
    topEigenvalue = TopEigenvalue.of(order, workspace);
    products = MatrixProducts.of(workspace);
    work = workspace.vector(known.size());
    gram = workspace.vector((long) order * order);
    workMatrix = DenseMatrix.wrap(work.segment(), known.rows, known.columns, known.columns);
    gramMatrix = DenseMatrix.wrap(gram.segment(), order, order, order);
  }

  @Override
  public double score(Iterate candidate) {
    double objective = objective(candidate.point());
    double gap = gap(objective, candidate.point());
    return gap == 0 || gap == Double.POSITIVE_INFINITY ? gap : gap / objective;
  }

  double objective(Vec point) {
    double first = Math.clamp(point.get(0), lower, upper);
    double ripple = 0;
    for (int at = 0; at < known.size(); at++) {
      work.set(at, Math.clamp(point.get(at), lower, upper));
      ripple = Math.max(ripple, Math.abs(work.get(at) - first));
    }
    // The start and the first step are constant but for rounding, and need no decomposition.
    double excess = ripple * Math.sqrt(Math.min(known.rows, known.columns));
    double norm =
        excess <= FLAT * Math.abs(first)
            ? Math.sqrt(known.size()) * (Math.abs(first) + excess)
            : nuclearNorm.of(work);
    return known.value(work) + mu * norm;
  }

  /** Returns the gap at a point, given its objective. */
  double gap(double objective, Vec point) {
    int size = known.size();
    work.copyFrom(point, size, 0, size);
    double bound = inBall ? lowerEnd(1) : 0;
    repair(point);
    double repaired = lowerEnd(1 / Math.max(1, normOverMu()));
    // Comparisons, unlike max, pass over a NaN. No objective is negative.
    bound = bound > 0 ? bound : 0;
    bound = repaired > bound ? repaired : bound;
    double gap = Math.max(objective - bound, 0) + Math.ulp(1.0) * objective;
    return Double.isFinite(gap) ? gap : Double.POSITIVE_INFINITY;
  }

  private void repair(Vec point) {
    int size = known.size();
    for (int at = 0; at < size; at++) {
      double room = work.get(at) > 0 ? point.get(at) - lower : upper - point.get(at);
      if (!(room <= near)) {
        work.set(at, 0);
      }
    }
    for (int at : known.places) {
      work.set(at, point.get((long) size + at));
    }
  }

  /** Bounds ‖Y‖₂/μ from above, for the Y in {@code work}. */
  private double normOverMu() {
    double frobenius = work.norm();
    if (frobenius <= mu) {
      return frobenius / mu;
    }
    // At unit norm the squares neither overflow nor vanish, whatever the units.
    work.setScaled(1 / frobenius, work);
    Form form = known.rows <= known.columns ? Form.PLAIN : Form.TRANSPOSED;
    products.gram(1, workMatrix, form, 0, gramMatrix);
    work.setScaled(frobenius, work);
    return Math.sqrt(topEigenvalue.bound(gram)) * (frobenius / mu);
  }

  /** Returns the lower end that a multiple of the Y in {@code work} gives, if it is in the ball. */
  private double lowerEnd(double factor) {
    double sum = 0;
    int next = 0;
    for (int at = 0; at < known.size(); at++) {
      double y = factor * work.get(at);
      if (next < known.places.length && known.places[next] == at) {
        double r = known.values[next++];
        double z = Math.clamp(r - y, lower, upper);
        sum += (z - r) * (z - r) / 2 + z * y;
      } else if (y != 0) {
        sum += y * (y > 0 ? lower : upper);
      }
    }
    return sum;
  }
}
