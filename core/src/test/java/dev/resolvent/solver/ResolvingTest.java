package dev.resolvent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.resolvent.method.Equivalents;
import dev.resolvent.method.Subject;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Prox;
import dev.resolvent.prox.Resolvent;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What every method owes a caller who solves on each tick. */
@ParameterizedClass
@MethodSource("dev.resolvent.method.Subject#all")
class ResolvingTest {
  @Parameter Subject subject;

  private final Arena arena = Arena.ofAuto();
  private final BoxProblem problem = new BoxProblem(arena, 12, 1);
  private final Vec x = Vec.allocate(arena, problem.n);

  /** Stands in for the problem's F while it is set. */
  private Operator impostor;

  @BeforeEach
  void fitTheProblem() {
    fit(problem);
  }

  /** Makes the rotation symmetric for a gradient, or one between two halves for a bilinear F. */
  private void fit(BoxProblem box) {
    for (int i = 0; i < box.n; i++) {
      for (int j = 0; j < i; j++) {
        if (subject.needsGradient()) {
          box.m.set(i, j, box.m.get(i, j) / 8);
          box.m.set(j, i, box.m.get(i, j));
        } else if (subject.needsBilinear() && (i < box.n / 2 || j >= box.n / 2)) {
          box.m.set(i, j, 0);
          box.m.set(j, i, 0);
        }
      }
    }
  }

  private Solver.Builder settings() {
    Operator f = (point, out) -> (impostor == null ? problem.f : impostor).apply(point, out);
    return settings(problem, f);
  }

  private Solver.Builder settings(BoxProblem box, Operator f) {
    return Solver.builder(subject.needsBilinear() ? split(box) : pose(f, box.box))
        .method(subject.method());
  }

  /** Declares an affine F to be a gradient, if the method needs that. */
  private Inclusion pose(Operator f, Resolvent b) {
    Vec half = Vec.allocate(arena, problem.n);
    Vec slope = Vec.allocate(arena, problem.n);
    Gradient gradient =
        Gradient.of(
            point -> {
              half.setScaled(0.5, point);
              f.apply(half, slope);
              return slope.dot(point);
            },
            f);
    return Inclusion.of(problem.n, subject.needsGradient() ? gradient : f, b);
  }

  /**
   * Leaves F the rotation, and moves the diagonal and q into B. As F has no code of the caller's,
   * the resolvent calls any impostor, and copies the rotation before a solve's first product.
   */
  private Inclusion split(BoxProblem box) {
    int half = box.n / 2;
    DenseMatrix a = DenseMatrix.allocate(arena, half, half);
    Vec ignored = Vec.allocate(arena, box.n);
    return Equivalents.bilinear(
        a,
        (i, step, w) -> {
          if (i < half) {
            a.row(i).copyFrom(box.m.row(half + i), 0, 0, half);
            a.row(i).setScaled(-1, a.row(i));
          }
          if (impostor != null) {
            impostor.apply(x, ignored);
          }
          double free = (w - step * box.q.get(i)) / (1 + step * box.m.get(i, i));
          return Math.clamp(free, box.lower.get(i), box.upper.get(i));
        });
  }

  @Test
  void aSolverAtItsOwnAnswerEvaluatesOnceAndStays() {
    Solver solver = settings().build(arena);
    problem.assertSolves(solver, x);
    double[] answer = x.toArray();
    for (int tick = 0; tick < 3; tick++) {
      problem.assertSolves(solver, x);
      assertThat(solver.evaluations()).isOne();
      assertThat(x.toArray()).containsExactly(answer);
    }
  }

  @Test
  void aNewSolverAtAnothersAnswerEndsWithinAStep() {
    for (long seed : LongStream.range(0, 30).toArray()) {
      var other = new BoxProblem(arena, problem.n, seed);
      fit(other);
      Solver.Builder settings = settings(other, other.f);
      x.fill(0);
      other.assertSolves(settings.build(arena), x);
      Solver second = settings.build(arena);
      other.assertSolves(second, x);
      assertThat(second.iterations()).as("seed %d", seed).isLessThanOrEqualTo(1);
    }
  }

  @Test
  void boundsThatMoveAwayFromTheLastAnswerAreNoticed() {
    Solver solver = settings().build(arena);
    problem.assertSolves(solver, x);
    double[] before = x.toArray();
    problem.lower.fill(Double.NEGATIVE_INFINITY);
    problem.upper.fill(Double.POSITIVE_INFINITY);
    problem.assertSolves(solver, x);
    assertThat(x.toArray()).isNotEqualTo(before);
  }

  @Test
  void resetGivesTheBitsOfANewSolver() {
    Solution fresh = settings().solve();
    Solver solver = settings().build(arena);
    problem.scale(64);
    solver.solve(x);
    solver.start(x);
    solver.cancel();
    problem.scale(1.0 / 64);
    solver.reset();
    x.fill(0);
    problem.assertSolves(solver, x);
    assertThat(x.toArray()).containsExactly(fresh.x());
    assertThat(solver.evaluations()).isEqualTo(fresh.evaluations());
  }

  /** A step of the wrong order by hundreds would outlast any limit if it were only mended. */
  @Test
  void aTickInOtherUnitsLeavesNoTraceOnTheNext() {
    long budget = 3 * settings().solve().evaluations();
    for (double factor : List.of(0x1p-400, 0x1p-30, 0x1p30, 0x1p400)) {
      Solver solver =
          settings().tolerance(BoxProblem.TOLERANCE).maxEvaluations(budget).build(arena);
      x.fill(0);
      problem.scale(factor);
      solver.solve(x);
      problem.scale(1 / factor);
      problem.q.set(0, -problem.q.get(0));
      problem.assertSolves(solver, x);
    }
  }

  @Test
  void afterEachFailureTheNextValidTickSolves() {
    assumeFalse(subject.needsBilinear(), "a bilinear F cannot have these faults");
    Map<Status, Operator> faults =
        Map.of(
            Status.NON_FINITE, (_, out) -> out.fill(Double.NaN),
            Status.NOT_MONOTONE, (point, out) -> out.setCombination(-1, point, 1, problem.q),
            Status.DIVERGED, (_, out) -> out.fill(1),
            Status.STALLED, (point, out) -> out.setCombination(1e12, point, 1e12 / 3, problem.q));
    problem.lower.fill(Double.NEGATIVE_INFINITY);
    problem.upper.fill(Double.POSITIVE_INFINITY);
    faults.forEach(
        (status, fault) -> {
          Solver solver = settings().build(arena);
          x.fill(0);
          impostor = null;
          problem.assertSolves(solver, x);
          impostor = fault;
          assertThat(solver.solve(x)).isEqualTo(status);
          impostor = null;
          problem.assertSolves(solver, x);
        });
  }

  @Test
  void solvesThatALimitCutsShortAddUp() {
    Solver solver = settings().maxIterations(10).build(arena);
    int ticks = 1;
    while (solver.solve(x) == Status.ITERATION_LIMIT && ticks < 1000) {
      ticks++;
    }
    assertThat(ticks).isBetween(2, 999);
    assertThat(problem.residual(x)).isLessThanOrEqualTo(BoxProblem.TOLERANCE);
  }

  @Test
  void aDeadlineReturnsAPointWithItsTrueResidual() {
    Solver solver = settings().timeLimit(Duration.ZERO).build(arena);
    Vec r = Vec.allocate(arena, problem.n);
    for (int tick = 0; tick < 20; tick++) {
      assertThat(solver.solve(x)).isEqualTo(Status.TIME_LIMIT);
      assertThat(solver.certificate(r)).isTrue();
      assertThat(solver.residual()).isCloseTo(r.norm(), within(1e-10));
      assertThat(problem.residual(x)).isLessThanOrEqualTo(solver.residual() + 1e-12);
      for (int i = 0; i < problem.n; i++) {
        if (x.get(i) > problem.lower.get(i) && x.get(i) < problem.upper.get(i)) {
          assertThat(r.get(i)).isCloseTo(problem.value(x, i), within(1e-10));
        }
      }
    }
  }

  @Test
  void stepsGiveTheBitsOfSolve() {
    Solution whole = settings().solve();
    Solver solver = settings().build(arena);
    solver.start(x);
    long steps = 1;
    while (solver.step()) {
      assertThat(solver.iterations()).isEqualTo(steps++);
    }
    assertThat(solver.step()).isFalse();
    assertThat(solver.finish(x)).isEqualTo(Status.SOLVED);
    assertThat(x.toArray()).containsExactly(whole.x());
    assertThat(solver.evaluations()).isEqualTo(whole.evaluations());
    assertThatIllegalStateException().isThrownBy(solver::step).withMessageContaining("start");
  }

  @Test
  void aCallerMayStopSteppingOrStartAgain() {
    Solver solver = settings().build(arena);
    solver.start(x);
    solver.step();
    solver.start(x);
    for (int step = 0; step < 5; step++) {
      assertThat(solver.step()).isTrue();
    }
    assertThat(x.norm()).isZero();
    assertThat(solver.finish(x)).isEqualTo(Status.CANCELLED);
    assertThat(problem.residual(x)).isLessThanOrEqualTo(solver.residual() + 1e-12);
    problem.assertSolves(solver, x);
  }

  @Test
  void anExceptionAtAnyEvaluationPassesThroughAndLeavesTheSolverUsable() {
    Solver solver = settings().build(arena);
    var failure = new ArithmeticException("the user's own");
    for (int fatal = 0; fatal < 12; fatal++) {
      int last = fatal;
      impostor =
          (point, out) -> {
            out.fill(Double.NaN);
            if (solver.evaluations() >= last) {
              solver.cancel();
              throw failure;
            }
            problem.f.apply(point, out);
          };
      x.fill(0.25);
      assertThatThrownBy(() -> solver.solve(x)).isSameAs(failure);
      assertThat(x.toArray()).containsOnly(0.25);
      impostor = null;
      problem.assertSolves(solver, x);
    }
  }

  @Test
  void aLinearObjectiveMovesToItsNewVertex() {
    // As a game, the costs are the only row of A.
    DenseMatrix row = DenseMatrix.of(arena, new double[][] {problem.q.toArray()});
    Inclusion linear =
        subject.needsBilinear()
            ? Inclusion.of(
                problem.n + 1,
                Operators.bilinear(row),
                Resolvent.blocks(problem.n, Prox.simplex(1), 1, Prox.simplex(1)))
            : pose((_, out) -> out.copyFrom(row.row(0)), Prox.simplex(1));
    Solver solver =
        Solver.builder(linear).method(subject.method()).maxEvaluations(2000).build(arena);
    Vec point = Vec.allocate(arena, linear.dimension());
    for (int tick = 0; tick < 200; tick++) {
      row.set(0, tick % problem.n, -2.0 - tick);
      assertThat(solver.solve(point)).isEqualTo(Status.SOLVED);
      assertThat(point.get(tick % problem.n)).isCloseTo(1, within(1e-7));
    }
  }
}
