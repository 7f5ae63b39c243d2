package dev.resolvent.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Affine;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Box;
import dev.resolvent.prox.Prox;
import java.lang.foreign.Arena;
import java.util.SplittableRandom;

/** A strongly monotone affine inequality on a box, most of it a rotation, with its own check. */
final class BoxProblem {
  static final double TOLERANCE = 1e-8;

  final int n;
  final DenseMatrix m;
  final Vec q;
  final Vec lower;
  final Vec upper;
  final Affine f;
  final Box box;
  final Inclusion inclusion;

  BoxProblem(Arena arena, int n, long seed) {
    this.n = n;
    var random = new SplittableRandom(seed);
    m = DenseMatrix.allocate(arena, n, n);
    for (int i = 0; i < n; i++) {
      m.set(i, i, 0.3);
      for (int j = 0; j < i; j++) {
        m.set(i, j, random.nextGaussian() / Math.sqrt(n));
        m.set(j, i, -m.get(i, j));
      }
    }
    q = Vec.of(arena, random.doubles(n, -1, 1).toArray());
    lower = Vec.of(arena, random.doubles(n, -2, -0.5).toArray());
    upper = Vec.of(arena, random.doubles(n, 0.5, 2).toArray());
    f = Operators.affine(m, q);
    box = Prox.box(lower, upper);
    inclusion = Inclusion.of(n, f, box);
  }

  /** Multiplies F by a factor, which leaves the answer where it is. */
  void scale(double factor) {
    for (int i = 0; i < n; i++) {
      q.set(i, factor * q.get(i));
      m.row(i).setScaled(factor, m.row(i));
    }
  }

  /** Returns the least norm of a member of (F + B)(x), from the definition. */
  double residual(Vec x) {
    double squares = 0;
    for (int i = 0; i < n; i++) {
      assertThat(x.get(i)).isBetween(lower.get(i), upper.get(i));
      double r = value(x, i);
      boolean held = r > 0 ? x.get(i) == lower.get(i) : x.get(i) == upper.get(i);
      squares += held ? 0 : r * r;
    }
    return Math.sqrt(squares);
  }

  double value(Vec x, int i) {
    double sum = q.get(i);
    for (int j = 0; j < n; j++) {
      sum += m.get(i, j) * x.get(j);
    }
    return sum;
  }

  void assertSolves(Solver solver, Vec x) {
    assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
    assertThat(residual(x)).isLessThanOrEqualTo(TOLERANCE);
  }
}
