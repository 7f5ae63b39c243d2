package dev.resolvent.bench;

import dev.resolvent.bench.SuiteProblem.Posed;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operators;
import dev.resolvent.problem.MatrixGame;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Criterion;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;

/**
 * Random bilinear and skew problems, F(x) = Mx + q, whose rotation is the hard case for every
 * method. Entries are normal, scaled so that ‖M‖ is near 2. Each has a seed of its own.
 */
final class SkewProblems {
  private static final double TOLERANCE = 1e-6;

  private final Random random;
  private final Arena arena;

  private SkewProblems(long seed, Arena arena) {
    this.random = new Random(seed);
    this.arena = arena;
  }

  static List<SuiteProblem> all() {
    return List.of(
        problem("bilinear-free-50x50", 1, draw -> draw.free(draw.bilinear(50, 50))),
        problem("bilinear-free-60x150", 2, draw -> draw.free(draw.bilinear(60, 150))),
        problem("bilinear-box-100x100", 3, draw -> draw.boxed(draw.bilinear(100, 100))),
        problem("bilinear-box-200x80", 4, draw -> draw.boxed(draw.bilinear(200, 80))),
        problem("bilinear-game-100x150", 5, draw -> draw.game(100, 150)),
        problem("skew-free-100", 6, draw -> draw.free(draw.skew(100))),
        problem("skew-lcp-200", 7, draw -> draw.complementary(draw.skew(200))),
        problem("skew-damped-box-300", 8, draw -> draw.boxed(draw.damped(draw.skew(300), 0.01))));
  }

  private static SuiteProblem problem(String name, long seed, Function<SkewProblems, Posed> poser) {
    return new SuiteProblem(name, "skew", arena -> poser.apply(new SkewProblems(seed, arena)));
  }

  /** An equation with a normal solution. */
  private Posed free(DenseMatrix m) {
    return affine(m, offset(m, normal(m.rows()), Vec.allocate(arena, m.rows())), Prox.free());
  }

  /** A normal q, on [−1, 1] in each coordinate. */
  private Posed boxed(DenseMatrix m) {
    return affine(m, normal(m.rows()), Prox.box(-1, 1));
  }

  /** A complementarity problem with a solution of which about half is zero. */
  private Posed complementary(DenseMatrix m) {
    Vec solution = normal(m.rows());
    Vec slack = Vec.allocate(arena, m.rows());
    for (long i = 0; i < m.rows(); i++) {
      slack.set(i, Math.max(-solution.get(i), 0));
      solution.set(i, Math.max(solution.get(i), 0));
    }
    return affine(m, offset(m, solution, slack), Prox.orthant());
  }

  private Posed game(int rows, int columns) {
    MatrixGame game = MatrixGame.of(normal(rows, columns));
    return new Posed(
        game.inclusion().withCriterion(game.inclusion().criterion(), TOLERANCE),
        point -> OptionalDouble.of(game.value(point)));
  }

  private static Posed affine(DenseMatrix m, Vec q, Prox set) {
    return new Posed(
        Inclusion.of(q.size(), Operators.affine(m, q), set)
            .withCriterion(Criterion.CERTIFICATE, TOLERANCE));
  }

  /** Returns the q with Mx + q = value. */
  private Vec offset(DenseMatrix m, Vec x, Vec value) {
    Vec q = Vec.allocate(arena, m.rows());
    m.multiply(x, q);
    q.setCombination(1, value, -1, q);
    return q;
  }

  /** Returns the matrix of (x, y) ↦ (Aᵀy, −Ax). */
  private DenseMatrix bilinear(int rows, int columns) {
    DenseMatrix m = DenseMatrix.allocate(arena, rows + columns, rows + columns);
    normal(rows, columns).forEachNonzero((i, j, value) -> setPair(m, j, columns + i, value));
    return m;
  }

  private DenseMatrix skew(int size) {
    DenseMatrix m = DenseMatrix.allocate(arena, size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        setPair(m, i, j, random.nextGaussian() / Math.sqrt(size));
      }
    }
    return m;
  }

  /** Adds weight·GGᵀ, for a normal G with half as many columns as rows. */
  private DenseMatrix damped(DenseMatrix m, double weight) {
    DenseMatrix g = normal(m.rows(), m.rows() / 2);
    Vec products = Vec.allocate(arena, m.rows());
    for (long i = 0; i < m.rows(); i++) {
      g.multiply(g.row(i), products);
      m.row(i).setCombination(1, m.row(i), weight, products);
    }
    return m;
  }

  private static void setPair(DenseMatrix m, long i, long j, double value) {
    m.set(i, j, value);
    m.set(j, i, -value);
  }

  private DenseMatrix normal(long rows, long columns) {
    DenseMatrix a = DenseMatrix.allocate(arena, rows, columns);
    for (long i = 0; i < rows; i++) {
      a.row(i).setScaled(1 / Math.sqrt((double) Math.max(rows, columns)), normal(columns));
    }
    return a;
  }

  private Vec normal(long size) {
    Vec vector = Vec.allocate(arena, size);
    for (long i = 0; i < size; i++) {
      vector.set(i, random.nextGaussian());
    }
    return vector;
  }
}
