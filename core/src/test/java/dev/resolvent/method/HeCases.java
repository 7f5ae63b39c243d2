package dev.resolvent.method;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Composite;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.LinearMaps;
import dev.resolvent.operator.Operators;
import dev.resolvent.operator.Saddle;
import dev.resolvent.problem.SaddlePoint;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;

/** Three saddle points in (x₁, x₂, y₁, y₂), with their exact solutions. */
final class HeCases {
  static final double[] G1_SOLUTION = {67.0 / 261, 194.0 / 261, 176.0 / 261, 85.0 / 261};
  static final double[] G2_SOLUTION = {5.0 / 14, -5.0 / 28, 1.0 / 14, -1};
  static final double[] G3_SOLUTION = {0.25, 0.75, 11.0 / 16, 5.0 / 16};

  private HeCases() {}

  /** ½(9x₁² + 4x₂²) + x₁y₂ − ½x₂y₁ − ½(y₁² + 4y₂²), times a factor, on two simplices. */
  static Inclusion g1(double factor) {
    return onSimplices(
        coupling(0, -factor / 2, factor, 0)
            .withPrimal(quadratic(9 * factor, 0, 4 * factor, 0, 0), 9 * factor)
            .withDual(quadratic(factor, 0, 4 * factor, 0, 0), 4 * factor));
  }

  /** ½xᵀ[[5, 2], [2, 2]]x − 4x₁ + x₂ + ½‖x‖₁ + ⟨[[1, 2], [−2, 1]]x, y⟩, with y in [−1, 1]². */
  static Inclusion g2() {
    Composite f = coupling(1, 2, -2, 1).withPrimal(quadratic(5, 2, 2, -4, 1), 6);
    return SaddlePoint.of(f, Prox.l1(0.5), Prox.box(-1, 1)).inclusion();
  }

  /** ½(9x₁² + 4x₂²) + ⟨[[2, 0], [−1, 1]]x, y⟩ on two simplices. */
  static Inclusion g3() {
    return onSimplices(coupling(2, 0, -1, 1).withPrimal(quadratic(9, 0, 4, 0, 0), 9));
  }

  static Inclusion onSimplices(Saddle f) {
    return SaddlePoint.of(f, Prox.simplex(1), Prox.simplex(1)).inclusion();
  }

  /** Returns a problem with its F as a black box that calls a hook at each evaluation. */
  static Inclusion opaque(Inclusion problem, Runnable hook) {
    var f = (Saddle) problem.operator();
    long n = f.primalSize();
    Vec point = Vec.allocate(Arena.ofAuto(), problem.dimension());
    Vec value = Vec.allocate(Arena.ofAuto(), problem.dimension());
    var bound = f.bind(Workspace.of(Arena.ofAuto()), problem.dimension());
    Saddle box =
        Operators.saddle(
            n,
            f.dualSize(),
            (x, y, inX, inY) -> {
              hook.run();
              point.copyFrom(x, 0, 0, n);
              point.copyFrom(y, 0, n, y.size());
              bound.apply(point, value);
              inX.copyFrom(value, 0, 0, n);
              inY.copyFrom(value, n, 0, y.size());
              inY.setScaled(-1, inY);
            });
    return Inclusion.of(problem.dimension(), box, problem.resolvent());
  }

  static Composite coupling(double a, double b, double c, double d) {
    return Composite.of(
        LinearMaps.of(DenseMatrix.of(Arena.ofAuto(), new double[][] {{a, b}, {c, d}})));
  }

  /** Returns ½uᵀ[[a, b], [b, d]]u + p·u₁ + q·u₂. */
  static Gradient quadratic(double a, double b, double d, double p, double q) {
    Arena arena = Arena.ofAuto();
    return Operators.quadratic(
        DenseMatrix.of(arena, new double[][] {{a, b}, {b, d}}), Vec.of(arena, p, q));
  }

  static double[] join(Vec x, Vec y) {
    return new double[] {x.get(0), x.get(1), y.get(0), y.get(1)};
  }
}
