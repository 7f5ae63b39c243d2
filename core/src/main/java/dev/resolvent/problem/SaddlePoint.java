package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.operator.Saddle;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.solver.Inclusion;
import java.util.Arrays;

/**
 * The problem min over x, max over y, of f(x, y) + P(x) − Q(y), with f convex in x and concave in
 * y. The inclusion's point is x followed by y. {@link ConstrainedProblem} takes constraints that
 * have no projection.
 */
public final class SaddlePoint {
  private final long primalSize;
  private final Inclusion inclusion;

  private SaddlePoint(Saddle f, Resolvent p, Resolvent q) {
    primalSize = f.primalSize();
    Resolvent both = Resolvent.blocks(primalSize, p, f.dualSize(), q);
    inclusion = Inclusion.of(primalSize + f.dualSize(), f, both);
  }

  /** Poses the problem from f's saddle operator and the resolvents of P and Q. */
  public static SaddlePoint of(Saddle f, Resolvent p, Resolvent q) {
    return new SaddlePoint(f, p, q);
  }

  /** Returns the problem to solve. */
  public Inclusion inclusion() {
    return inclusion;
  }

  /** Returns the x of a point. */
  public double[] primal(double[] point) {
    Checks.dimension("the saddle point", inclusion.dimension(), point.length);
    return Arrays.copyOfRange(point, 0, (int) primalSize);
  }

  /** Returns the y of a point. */
  public double[] dual(double[] point) {
    Checks.dimension("the saddle point", inclusion.dimension(), point.length);
    return Arrays.copyOfRange(point, (int) primalSize, point.length);
  }
}
