package dev.resolvent.problem;

import static dev.resolvent.problem.PlainProgram.INF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.method.Methods;
import dev.resolvent.offheap.Vec;
import dev.resolvent.prox.Cone;
import dev.resolvent.solver.Solution;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Small programs on which solvers of this kind are known to go wrong, under each method. */
@ParameterizedClass
@ValueSource(strings = {"auto", "r2hpdhg", "newton"})
class ConicProgramTest {
  @Parameter String method;

  private final Arena arena = Arena.ofAuto();

  static PlainProgram production() {
    return new PlainProgram(-3, -2).bounds(0, INF).row(-INF, 4, 1, 1).row(-INF, 6, 2, 1);
  }

  private Solver.Builder solver(ConicProgram.Builder program) {
    return Solver.builder(program.build(arena).inclusion())
        .method(Methods.named(method))
        .maxIterations(20_000);
  }

  private Solver.Builder solver(PlainProgram program) {
    return solver(program.builder(arena));
  }

  private double[] solved(PlainProgram program) {
    Solution solution = solver(program).solve();
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.ray()).isEmpty();
    program.assertOptimal(solution.x(), 1e-8);
    return solution.x();
  }

  private void assertInfeasible(PlainProgram program) {
    Solution solution = solver(program).solve();
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    program.assertDualRay(solution.ray());
  }

  @Test
  void dualsAreNegativeOnUpperBounds() {
    assertThat(solved(production())).containsExactly(new double[] {2, 2, -1, -1}, within(1e-6));
  }

  @Test
  void aMaximumHasItsSignsBack() {
    PlainProgram profit = production();
    profit.c[0] = 3;
    profit.c[1] = 2;
    ConicProgram.Builder builder = profit.builder(arena).constant(7).maximize();
    var gauge = builder.build(arena).gauge(arena).measure(solver(builder).solve().x());
    assertThat(
            new double[] {
              gauge.objective(), gauge.dualObjective(), gauge.dual(0), gauge.activity(1)
            })
        .containsExactly(new double[] {17, 17, 1, 6}, within(1e-6));
  }

  @Test
  void infeasibilityComesWithARayAndTheWorstViolation() {
    var program = new PlainProgram(1, 1).bounds(0, INF).row(-INF, 2, 1, 2).row(3, INF, 1, 1);
    assertInfeasible(program);
    double[] z = solver(program).solve().x();
    double[] misses = {z[0] + 2 * z[1] - 2, 3 - z[0] - z[1]};
    var gauge = program.builder(arena).build(arena).gauge(arena).measure(z);
    assertThat(gauge.worstViolation())
        .isGreaterThan(0.49)
        .isCloseTo(Math.max(misses[0], misses[1]), within(1e-12))
        .isCloseTo(misses[gauge.worstConstraint()], within(1e-12));
  }

  @Test
  void roundingIsNoCertificate() {
    var program = new PlainProgram(1, 1).bound(0, 0, 0.1).bound(1, 0, 0.7).row(0.8, INF, 1, 1);
    assertThat(solved(program)).startsWith(new double[] {0.1, 0.7}, within(1e-7));
  }

  @Test
  void aStartAtTheAnswerIsSolvedAtOnce() {
    Solution solution = solver(production()).solve(new double[] {2, 2, -1, -1});
    assertThat(solution.status()).isEqualTo(Status.SOLVED);
    assertThat(solution.iterations()).isZero();
    assertThat(solution.x()).containsExactly(2, 2, -1, -1);
  }

  @Test
  void coldSolvesRepeatTheirBits() {
    Solution first = solver(production()).solve();
    Solver used = solver(production()).build(arena);
    for (int i = 0; i < 20; i++) {
      used.solve(Vec.of(arena, i, 1, -i, 0));
      used.reset();
      Vec z = Vec.allocate(arena, 4);
      used.solve(z);
      assertThat(z.toArray()).isEqualTo(first.x()).isEqualTo(solver(production()).solve().x());
      assertThat(used.iterations()).isEqualTo(first.iterations());
    }
  }

  @Test
  void aResetOutlastsASolveThatEndsAtItsStart() {
    Solver used = solver(production()).build(arena);
    used.solve(Vec.of(arena, 50, 1, -9, 0));
    used.reset();
    used.solve(Vec.of(arena, 2, 2, -1, -1));
    Vec z = Vec.allocate(arena, 4);
    used.solve(z);
    assertThat(z.toArray()).isEqualTo(solver(production()).solve().x());
  }

  @Test
  void aMultiplierOfTheWrongSignHasAnInfiniteGap() {
    var gauge = production().builder(arena).build(arena).gauge(arena);
    assertThat(gauge.measure(new double[] {2, 2, 1, 1}).gap()).isEqualTo(INF);
  }

  @Test
  void solvesOfOneStepFindARay() {
    PlainProgram program = production().row(5, INF, 1, 1);
    Solver solver = solver(program).maxIterations(1).build(arena);
    Vec z = Vec.allocate(arena, 5);
    for (int i = 0; i < 5000 && solver.solve(z) == Status.ITERATION_LIMIT; i++) {}
    assertThat(solver.ray(z)).isTrue();
    program.assertDualRay(z.toArray());
  }

  @Test
  void aRowWithNoFiniteBoundHasNoDual() {
    var program = new PlainProgram(-3, -3).diagonal(1, 1).row(-INF, 1, 1, 0).row(-INF, INF, 0, 1);
    assertThat(solved(program)).containsExactly(new double[] {1, 3, -2, 0}, within(1e-6));
    program.ranges.set(1, new double[] {-1e20, 1e30});
    assertThat(solver(program).solve().x())
        .containsExactly(new double[] {1, 3, -2, 0}, within(1e-6));
  }

  @Test
  void needsNoRows() {
    var program = new PlainProgram(2, -1, 0).bound(0, -1, 4).bound(1, 0, 3).bound(2, 1, 2);
    assertThat(solved(program)).startsWith(new double[] {-1, 3}, within(1e-6));
    Solution open = solver(program.bound(1, 0, INF)).solve();
    assertThat(open.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(open.ray()).containsExactly(0, 1, 0);
    program.assertFeasible(open.x(), 0);
  }

  @Test
  void takesARowOfZeros() {
    assertThat(solved(new PlainProgram(1).bounds(1, 2).row(-INF, 0, 0))[0]).isEqualTo(1);
    assertInfeasible(new PlainProgram(1).bounds(1, 2).row(1, INF, 0));
  }

  @Test
  void aFarAnswerIsNoProofOfAnything() {
    assertThat(solved(new PlainProgram(1).bounds(0, INF).row(1e12, INF, 1))[0])
        .isCloseTo(1e12, within(1e5));
    assertThat(solved(new PlainProgram(-1e12).bounds(0, INF).row(-INF, 1, 1))[0])
        .isCloseTo(1, within(1e-7));
    assertThat(solved(new PlainProgram(-1).diagonal(1e-12))[0]).isCloseTo(1e12, within(1e5));
  }

  /** Each variable is ten times the one before, at least or at most. */
  @Test
  void aLongChainIsNeitherInfeasibleNorUnbounded() {
    int n = 14;
    var rising = new PlainProgram(new double[n]).bounds(0, INF).bound(0, 1, INF);
    var capped = new PlainProgram(new double[n]).bounds(0, INF).bound(0, 0, 1);
    capped.c[n - 1] = -1;
    for (int j = 1; j < n; j++) {
      double[] link = new double[n];
      link[j] = 1;
      link[j - 1] = -10;
      rising.row(0, INF, link);
      capped.row(-INF, 0, link);
    }
    assertThat(solver(rising).solve().status()).isNotIn(Status.INFEASIBLE, Status.UNBOUNDED);
    assertThat(solver(capped).solve().status()).isNotIn(Status.INFEASIBLE, Status.UNBOUNDED);
  }

  @Test
  void oneHugeNumberHidesNoFault() {
    var clash = new PlainProgram(0, 0).row(3, INF, 1, 0).row(-INF, 2, 1, 0).row(-INF, 1e12, 0, 1);
    assertInfeasible(clash);
    var leak = new PlainProgram(-1, 1e12).bounds(0, INF);
    assertThat(solver(leak).solve().status()).isEqualTo(Status.UNBOUNDED);
    Solution shifted = solver(production().builder(arena).constant(1e12)).solve();
    assertThat(shifted.x()).startsWith(new double[] {2, 2}, within(1e-6));
  }

  @Test
  void tinyUnitsAreSolvedToAsManyDigits() {
    var tiny =
        new PlainProgram(-3e-12, -2e-12)
            .bounds(0, INF)
            .row(-INF, 4e-10, 1, 1)
            .row(-INF, 6e-10, 2, 1);
    assertThat(solved(tiny)).startsWith(new double[] {2e-10, 2e-10}, within(1e-16));
    assertInfeasible(new PlainProgram(0).row(3e-12, INF, 1e-12).row(-INF, 2e-12, 1e-12));
  }

  @Test
  void aProgramWithBothRaysIsInfeasible() {
    assertInfeasible(new PlainProgram(-1, -1).row(1, INF, 1, -1).row(-INF, 0, 1, -1));
  }

  @Test
  void rowByRowHoldsEachRowToTheTolerance() {
    PlainProgram program = production().row(-INF, 1e9, 1, 3);
    double[] z = solver(program.builder(arena).rowByRow()).tolerance(1e-7).solve().x();
    assertThat(Math.max(z[0] + z[1] - 4, 2 * z[0] + z[1] - 6)).isLessThan(7.1e-7);
    assertThat(z).startsWith(new double[] {2, 2}, within(1e-4));
  }

  @Test
  void findsTheLowestPointOfADisc() {
    var disc =
        new PlainProgram(3, 4)
            .cone(
                Cone.secondOrder(3),
                new double[] {2, 0, 0},
                new double[][] {{0, 0}, {1, 0}, {0, 1}});
    assertThat(solved(disc)).containsExactly(new double[] {-1.2, -1.6, 5, 3, 4}, within(1e-6));
    var gauge = disc.builder(arena).build(arena).gauge(arena).measure(new double[] {0, 4, 0, 0, 0});
    assertThat(gauge.worstViolation()).isCloseTo(Math.sqrt(2), within(1e-12));
    assertThat(gauge.activity(0)).isEqualTo(2);
    assertInfeasible(disc.row(3, INF, 1, 1));
  }

  @Test
  void aToleranceBelowRoundingStalls() {
    var planted = new PlantedProgram(PlantedProgram.Kind.QUADRATIC, 1, 10, 0);
    Solution solution = solver(planted.program).tolerance(1e-30).maxIterations(500_000).solve();
    assertThat(solution.status()).isEqualTo(Status.STALLED);
    planted.program.assertOptimal(solution.x(), 1e-11);
  }

  @Test
  void aLimitReturnsAPointWithinTheBounds() {
    Solution late = solver(production()).timeLimit(Duration.ZERO).solve();
    assertThat(late.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(Math.min(late.x()[0], late.x()[1])).isNotNegative();
    Solution brief = solver(production()).maxEvaluations(3).solve();
    assertThat(brief.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(brief.evaluations()).isEqualTo(3);
  }

  @Test
  void solvesThatAreCutShortAddUp() {
    Solver solver = solver(production()).maxIterations(2).build(arena);
    Vec z = Vec.allocate(arena, 4);
    for (int i = 0; i < 2000 && solver.solve(z) != Status.SOLVED; i++) {}
    production().assertOptimal(z.toArray(), 1e-8);
  }
}
