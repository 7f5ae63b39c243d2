package dev.resolvent.solver;

import static dev.resolvent.internal.Steps.PROJECTING_STEP;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Operator;
import dev.resolvent.prox.Resolvent;
import java.lang.foreign.Arena;
import java.util.SplittableRandom;

/** A problem over arrays, with the centre and the random numbers of a search. Results are new. */
final class Probe {

  final int dimension;
  final SplittableRandom random;

  /** In dom B. */
  final double[] centre;

  private final Operator operator;
  private final Resolvent resolvent;
  private final Vec in;
  private final Vec out;

  Probe(Inclusion problem, double[] around, long seed, Arena arena) {
    dimension = around.length;
    random = new SplittableRandom(seed);
    in = Vec.of(arena, around);
    in.requireSize("the point", problem.dimension());
    in.requireFinite("the point");
    out = Vec.allocate(arena, dimension);
    Workspace workspace = Workspace.of(arena);
    operator = problem.operator().bind(workspace, dimension);
    resolvent = problem.resolvent().bind(workspace, dimension);
    workspace.prepare();
    centre = project(around);
  }

  /** Returns the nearest point of dom B. */
  double[] project(double[] x) {
    in.copyFrom(x);
    resolvent.resolve(PROJECTING_STEP, in, out);
    return out.toArray();
  }

  /** Returns F(x). */
  double[] apply(double[] x) {
    in.copyFrom(x);
    operator.apply(in, out);
    return out.toArray();
  }

  /** Returns f(x), where F is the gradient of f. */
  double value(double[] x) {
    in.copyFrom(x);
    return ((Gradient) operator).value(in);
  }

  /** Returns a + t·b. */
  static double[] plus(double[] a, double t, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a[i] + t * b[i];
    }
    return sum;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns the largest size of an entry, which is finite only if all are. */
  static double largest(double[] x) {
    double most = 0;
    for (double entry : x) {
      most = Math.max(most, Math.abs(entry));
    }
    return most;
  }

  static boolean isFinite(double[] x) {
    return Double.isFinite(largest(x));
  }
}
