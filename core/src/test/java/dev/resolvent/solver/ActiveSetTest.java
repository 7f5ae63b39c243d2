package dev.resolvent.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.method.Methods;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Prox;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The side trips that {@code auto} takes on a dense affine problem. */
class ActiveSetTest {
  private final Arena arena = Arena.ofAuto();
  private final BoxProblem problem = new BoxProblem(arena, 30, 5);
  private final Vec x = Vec.allocate(arena, problem.n);
  private final Solver solver = Solver.builder(problem.inclusion).build(arena);

  @Test
  void aResolveOnTheSameFaceTakesTwoEvaluations() {
    for (int tick = 0; tick < 100; tick++) {
      problem.q.set(tick % problem.n, problem.q.get(tick % problem.n) + 1e-5);
      problem.assertSolves(solver, x);
      if (tick > 3) {
        assertThat(solver.evaluations()).isEqualTo(2);
      }
    }
  }

  @Test
  void aMatrixThatChangesUnannouncedIsFollowed() {
    for (int tick = 0; tick < 60; tick++) {
      if (tick % 20 == 10) {
        problem.f.updateMatrix(new BoxProblem(arena, problem.n, tick).m);
      }
      problem.q.set(tick % problem.n, problem.q.get(tick % problem.n) + 1e-5);
      problem.assertSolves(solver, x);
      if (tick % 20 == 19) {
        assertThat(solver.evaluations()).isEqualTo(2);
      }
    }
  }

  @Test
  void resetDropsTheTableau() {
    Solution fresh = Solver.solve(problem.inclusion);
    problem.assertSolves(solver, x);
    solver.reset();
    x.fill(0);
    problem.assertSolves(solver, x);
    assertThat(x.toArray()).containsExactly(fresh.x());
    assertThat(solver.evaluations()).isEqualTo(fresh.evaluations());
  }

  @Test
  void everyTimeOutHasAScoredPoint() {
    Solver hurried = Solver.builder(problem.inclusion).timeLimit(Duration.ZERO).build(arena);
    for (int tick = 0; tick < 30; tick++) {
      x.set(0, 0.01 * tick);
      assertThat(hurried.solve(x)).isEqualTo(Status.TIME_LIMIT);
      assertThat(hurried.evaluations()).isEqualTo(2);
      assertThat(hurried.residual()).isFinite().isGreaterThan(problem.residual(x) - 1e-12);
    }
  }

  /** A Gram matrix of any rank plus a rotation, with new data that are near and far in turn. */
  @Property(tries = 60, seed = "6")
  void tripsKeepTheAnswerRightAndNeverDoubleTheEvaluations(
      @ForAll @IntRange(min = 1, max = 20) int n,
      @ForAll @IntRange(min = 0, max = 25) int rank,
      @ForAll boolean rotates,
      @ForAll boolean onSimplex,
      @ForAll long seed) {
    var random = new SplittableRandom(seed);
    DenseMatrix m = monotone(n, rank, rotates, random);
    Vec q = Vec.allocate(arena, n);
    Inclusion inclusion =
        Inclusion.of(n, Operators.affine(m, q), onSimplex ? Prox.simplex(1) : Prox.box(0, 1));
    Solver auto = Solver.builder(inclusion).tolerance(1e-6).build(arena);
    Solver pde =
        Solver.builder(inclusion).tolerance(1e-6).method(Methods.named("pde")).build(arena);
    Vec point = Vec.allocate(arena, n);
    Vec other = Vec.allocate(arena, n);
    long ours = 0;
    long plain = 0;
    for (int tick = 0; tick < 12; tick++) {
      for (int i = 0; i < n; i++) {
        q.set(i, q.get(i) + (tick % 4 == 0 ? 1 : 0.01) * random.nextDouble(-1, 1));
      }
      Status expected = pde.solve(other);
      Status status = auto.solve(point);
      assertThat(status).isIn(Status.SOLVED, expected);
      if (status == Status.SOLVED) {
        assertThat(gap(m, q, point.toArray(), onSimplex)).isLessThan(1e-6 * (n + 1));
      }
      ours += auto.evaluations();
      plain += pde.evaluations();
    }
    assertThat(ours).isLessThanOrEqualTo(2 * plain);
  }

  private DenseMatrix monotone(int n, int rank, boolean rotates, SplittableRandom random) {
    DenseMatrix m = DenseMatrix.allocate(arena, n, n);
    for (int term = 0; term < rank; term++) {
      Vec u = Vec.of(arena, random.doubles(n, -1, 1).toArray());
      for (int i = 0; i < n; i++) {
        m.row(i).setCombination(1, m.row(i), u.get(i), u);
      }
    }
    for (int i = 0; i < n && rotates; i++) {
      for (int j = 0; j < i; j++) {
        double turn = random.nextDouble(-1, 1);
        m.set(i, j, m.get(i, j) + turn);
        m.set(j, i, m.get(j, i) - turn);
      }
    }
    return m;
  }

  /** Returns the most that ⟨F(x), x − y⟩ is for a feasible y, having checked that x is one. */
  private static double gap(DenseMatrix m, Vec q, double[] x, boolean onSimplex) {
    assertThat(Arrays.stream(x)).allMatch(v -> v >= 0 && v <= 1 + 1e-12);
    assertThat(!onSimplex || Math.abs(Arrays.stream(x).sum() - 1) < 1e-12).isTrue();
    double at = 0;
    double least = onSimplex ? Double.POSITIVE_INFINITY : 0;
    for (int i = 0; i < x.length; i++) {
      double f = q.get(i);
      for (int j = 0; j < x.length; j++) {
        f += m.get(i, j) * x[j];
      }
      at += f * x[i];
      least = onSimplex ? Math.min(least, f) : least + Math.min(f, 0);
    }
    return at - least;
  }
}
