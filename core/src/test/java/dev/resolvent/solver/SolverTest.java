package dev.resolvent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.method.Iterate;
import dev.resolvent.method.Methods;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Prox;
import dev.resolvent.prox.Resolvent;
import java.lang.foreign.Arena;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SolverTest {
  private final Arena arena = Arena.ofAuto();
  private final Vec x = Vec.allocate(arena, 1);
  private double target = 8;
  private Runnable onEvaluation = () -> {};
  private final Inclusion cube =
      Inclusion.of(
          1,
          (point, out) -> {
            onEvaluation.run();
            out.set(0, Math.pow(point.get(0), 3) - target);
          },
          Prox.free());

  @Test
  void aWarmStartKeepsThePointAndTheStep() {
    Solver solver = Solver.builder(cube).build(arena);
    assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
    long cold = solver.evaluations();
    assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
    assertThat(solver.evaluations()).isEqualTo(1);
    target = 8.0001;
    assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
    assertThat(solver.evaluations()).isLessThan(cold);
    assertThat(x.get(0)).isCloseTo(Math.cbrt(target), within(1e-9));
  }

  @Test
  void aWarmSolverSavesEvaluationsOverANewOneFromTheSamePoint() {
    var problem = new BoxProblem(arena, 12, 1);
    Vec point = Vec.allocate(arena, problem.n);
    Solver warm = Solver.builder(problem.inclusion).build(arena);
    Solver cold = Solver.builder(problem.inclusion).build(arena);
    Vec copy = Vec.allocate(arena, problem.n);
    problem.assertSolves(warm, point);
    long saved = 0;
    for (int tick = 0; tick < 48; tick++) {
      problem.q.set(tick % problem.n, problem.q.get(tick % problem.n) + 1e-7);
      copy.copyFrom(point);
      cold.reset();
      problem.assertSolves(cold, copy);
      problem.assertSolves(warm, point);
      saved += cold.evaluations() - warm.evaluations();
    }
    assertThat(saved).isPositive();
  }

  @Test
  void cancellationWorksFromAnotherThreadAndOnlyOnce() {
    Solver solver = Solver.builder(cube).build(arena);
    onEvaluation =
        () -> {
          if (solver.evaluations() == 4) {
            CompletableFuture.runAsync(solver::cancel).join();
          }
        };
    assertThat(solver.solve(x)).isEqualTo(Status.CANCELLED);
    assertThat(solver.evaluations()).isEqualTo(5);
    onEvaluation = () -> {};
    assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
  }

  @Test
  void aCancellationBeforeTheSolveIsNotLost() {
    Solver solver = Solver.builder(cube).build(arena);
    solver.cancel();
    assertThat(solver.solve(x)).isEqualTo(Status.CANCELLED);
    assertThat(solver.residual()).isFinite();
  }

  @Test
  void failuresLeaveTheSolverUsable() {
    Solver solver = Solver.builder(cube).build(arena);
    onEvaluation = () -> solver.solve(x);
    assertThatIllegalStateException()
        .isThrownBy(() -> solver.solve(x))
        .withMessageContaining("in the middle");
    onEvaluation = () -> {};
    target = Double.NaN;
    assertThat(solver.solve(x)).isEqualTo(Status.NON_FINITE);
    target = 8;
    assertThat(solver.solve(x)).isEqualTo(Status.SOLVED);
    assertThat(x.toArray()).containsExactly(Solver.solve(cube).x());
  }

  @Test
  void aResolventThatFailsNeverPutsNaNInTheAnswer() {
    Solution solution =
        Solver.solve(Inclusion.of(1, cube.operator(), (_, _, out) -> out.fill(Double.NaN)));
    assertThat(solution.status()).isEqualTo(Status.NON_FINITE);
    assertThat(solution.x()).containsExactly(0);
  }

  @Test
  void aStartOutsideABarrierIsBroughtInside() {
    Resolvent barrier =
        (step, in, out) ->
            out.set(0, (in.get(0) + Math.sqrt(in.get(0) * in.get(0) + 4 * step)) / 2);
    // 0 = ln x + 1 − 1/x at x = 1.
    Solution solution =
        Solver.builder(Inclusion.ofArrays(1, (z, f) -> f[0] = Math.log(z[0]) + 1, barrier))
            .solve(new double[] {-1});
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.x()[0]).isCloseTo(1, within(1e-7));
  }

  @Test
  void aCriterionMayGiveItsOwnVerdict() {
    var criterion =
        new Criterion() {
          @Override
          public double score(Iterate candidate) {
            return 1;
          }

          @Override
          public Status verdict(Iterate candidate, double score, double tolerance) {
            return candidate.point().get(0) > 1 ? Status.UNBOUNDED : null;
          }
        };
    Solution solution = Solver.solve(cube.withCriterion(criterion, 1e-8));
    assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(solution.x()[0]).isGreaterThan(1);
  }

  /** Rounding makes ⟨ΔF, Δx⟩ negative half the time for a rotation or in a null space. */
  @Property(tries = 40, seed = "9")
  @SuppressWarnings("UnnecessaryMethodReference") // it hides that the operator is affine
  void roundingIsNeverTakenForProofOfNonMonotonicity(
      @ForAll @IntRange(min = 2, max = 9) int n, @ForAll long seed, @ForAll boolean skew) {
    var random = new SplittableRandom(seed);
    double[] u = random.doubles(n, -1, 1).toArray();
    double[] v = random.doubles(n, -1, 1).toArray();
    DenseMatrix m = DenseMatrix.allocate(arena, n, n);
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        m.set(i, j, skew ? u[i] * v[j] - u[j] * v[i] : u[i] * u[j]);
      }
    }
    Operator affine = Operators.affine(m, Vec.of(arena, v));
    for (Operator f : List.<Operator>of(affine, affine::apply)) {
      Solution solution =
          Solver.builder(Inclusion.of(n, f, Prox.free()))
              .tolerance(1e-25)
              .maxIterations(3000)
              .solve();
      if (solution.status() == Status.SOLVED) {
        // A search among neighbouring doubles can hit one at which F cancels exactly.
        Vec value = Vec.allocate(arena, n);
        affine.apply(Vec.of(arena, solution.x()), value);
        assertThat(value.norm()).isZero();
      } else {
        assertThat(solution.status()).isIn(Status.STALLED, Status.ITERATION_LIMIT, Status.DIVERGED);
      }
    }
  }

  @Test
  void badSettingsAreNamed() {
    Solver.Builder settings = Solver.builder(cube);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> settings.tolerance(Double.NaN))
        .withMessageContaining("tolerance");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> settings.maxIterations(0))
        .withMessageContaining("maxIterations");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> settings.timeLimit(Duration.ofSeconds(-1)))
        .withMessageContaining("timeLimit");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> settings.solve(new double[] {Double.NaN}))
        .withMessageContaining("x[0]");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> settings.solve(new double[2]))
        .withMessageContaining("2 entries");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Methods.named("secant"))
        .withMessageContaining("auto, pde");
  }
}
