package dev.resolvent.problem;

import static dev.resolvent.problem.PlainProgram.INF;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import dev.resolvent.method.Methods;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.PlantedProgram.Kind;
import dev.resolvent.prox.Cone;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import dev.resolvent.solver.Status;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a program refuses, when it is built and when its data change, and what changes cost. */
class ProgramUpdatesTest {
  private final Arena arena = Arena.ofAuto();

  private Vec vec(double... values) {
    return Vec.of(arena, values);
  }

  private Matrix dense(double[]... rows) {
    return DenseMatrix.of(arena, rows);
  }

  private static void assertRefused(ThrowingCallable call, String... words) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContainingAll(words);
  }

  private ConicProgram curved(double[][] q) {
    return ConicProgram.builder(Vec.allocate(arena, q.length)).quadratic(dense(q)).build(arena);
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, INF})
  void aCoefficientThatIsNotFiniteIsNamed(double bad) {
    assertRefused(
        () -> new PlainProgram(1, bad).diagonal(1, 1).builder(arena).build(arena), "c[1]");
    assertRefused(
        () -> new PlainProgram(1, 1).row(0, 1, 1, bad).builder(arena).build(arena), "A[0][1]");
    assertRefused(() -> curved(new double[][] {{1, 0}, {0, bad}}), "Q[1][1]");
    assertRefused(
        () -> new PlainProgram(1, 1).bound(1, bad, INF).builder(arena).build(arena), "variable 1");
  }

  @Test
  void sizesMustMatch() {
    Matrix wide = dense(new double[] {1, 2, 3});
    assertRefused(
        () -> ConicProgram.builder(vec(1, 2)).rows(wide, vec(0), vec(1)).build(arena),
        "A",
        "1 by 2");
    assertRefused(
        () ->
            ConicProgram.builder(vec(1, 2, 3))
                .cones(wide, vec(0), List.of(Cone.exponential()))
                .build(arena),
        "3 entries",
        "1 rows");
  }

  @Test
  void onlyAConvexObjectiveIsTaken() {
    assertRefused(() -> curved(new double[][] {{1e9, 0}, {0, -1e-9}}), "not convex");
    assertRefused(() -> curved(new double[][] {{0, 1}, {1, 1}}), "not convex");
    assertRefused(() -> curved(new double[][] {{1e8, 1.001}, {1.001, 1e-8}}), "not convex");
    assertRefused(
        () -> curved(new double[][] {{1, -.6, -.6}, {-.6, 1, -.6}, {-.6, -.6, 1}}), "not convex");
    assertRefused(() -> curved(new double[][] {{1, 1}, {0, 1}}), "symmetric");
    assertRefused(
        () -> new PlainProgram(1).diagonal(1).builder(arena).maximize().build(arena),
        "not concave");
    double[][] rankOne = {{1, 2, 3}, {2, 4, 6}, {3, 6, 9}};
    assertThat(curved(rankOne).gauge(arena).measure(vec(1, 1, 1)).objective()).isEqualTo(18);
  }

  @Test
  void theMethodsForProgramsTakeNothingElse() {
    var plain = Solver.builder(Inclusion.ofArrays(1, (x, f) -> f[0] = x[0], Prox.free()));
    assertRefused(() -> plain.method(Methods.named("newton")).solve(), "newton", "program");
    assertRefused(() -> plain.method(Methods.named("r2hpdhg")).solve(), "r2hpdhg", "program");
  }

  @Test
  void aRefusedUpdateChangesNothing() {
    PlainProgram plain = ConicProgramTest.production().diagonal(1, 1).row(0, 9, 1, 0);
    ConicProgram program = plain.builder(arena).build(arena);
    double[] before = Solver.solve(program.inclusion()).x();
    assertRefused(() -> program.updateCost(vec(5, Double.NaN)), "c[1]");
    assertRefused(() -> program.updateBounds(vec(1, 2), vec(1, 1)), "variable 1");
    assertRefused(() -> program.updateRowBounds(vec(0, 0, 1e20), vec(0, 0, INF)), "row 2");
    assertRefused(
        () -> program.updateRows(dense(new double[][] {{5, 5}, {5, 5}, {5, 5}})),
        "A[2][1]",
        "keepZeros");
    assertRefused(() -> program.updateQuadratic(dense(new double[][] {{5, 0}, {0, -1}})), "convex");
    assertThat(Solver.solve(program.inclusion()).x()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "r2hpdhg", "newton"})
  void aSolverFollowsEveryUpdate(String method) {
    ConicProgram program =
        ConicProgram.builder(vec(-1, -1))
            .quadratic(dense(new double[][] {{1, 0}, {0, 1}}))
            .rows(dense(new double[] {1, 0}), vec(-INF), vec(0.5))
            .keepZeros()
            .build(arena);
    Solver solver = Solver.builder(program.inclusion()).method(Methods.named(method)).build(arena);
    Vec z = Vec.allocate(arena, 3);
    assertSolves(solver, z, 0.5, 1);
    program.updateRows(dense(new double[] {1, 1}));
    assertSolves(solver, z, 0.25, 0.25);
    program.updateRowBounds(vec(4), vec(4));
    assertSolves(solver, z, 2, 2);
    program.updateBounds(vec(0, 0), vec(1, 1));
    assertThat(solver.solve(z)).isEqualTo(Status.INFEASIBLE);
    assertThat(solver.ray(Vec.allocate(arena, 3))).isTrue();
    program.updateBounds(vec(0, 0), vec(1, INF));
    assertSolves(solver, z, 1, 3);
    assertThat(solver.ray(Vec.allocate(arena, 3))).isFalse();
    program.updateQuadratic(dense(new double[][] {{9, 1}, {1, 1}}));
    program.updateCost(vec(-4, 0));
    assertSolves(solver, z, 0.5, 3.5);
  }

  private static void assertSolves(Solver solver, Vec z, double... x) {
    assertThat(solver.solve(z)).isEqualTo(Status.SOLVED);
    assertThat(z.toArray()).startsWith(x, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"auto, QUADRATIC", "auto, CONIC", "r2hpdhg, QUADRATIC", "r2hpdhg, CONIC"})
  void updatesAndSolvesAllocateNothing(String method, Kind kind) {
    PlainProgram plain = new PlantedProgram(kind, 3, 12, 0).infeasible();
    ConicProgram program = plain.builder(arena).build(arena);
    Solver solver =
        Solver.builder(program.inclusion())
            .method(Methods.named(method))
            .maxIterations(200)
            .build(arena);
    ConicProgram.Gauge gauge = program.gauge(arena);
    Vec z = Vec.allocate(arena, program.inclusion().dimension());
    Vec c = vec(plain.c);
    Vec h = plain.offset(arena);
    Vec lower = plain.side(0, arena);
    Vec upper = plain.side(1, arena);
    Matrix a = plain.matrix(plain.rows, arena);
    Matrix q = plain.matrix(List.of(plain.q), arena);
    double clash = lower.get(lower.size() - 1);
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long garbage = 1;
    // Vector kernels allocate until they are compiled.
    long giveUp = System.nanoTime() + Duration.ofMinutes(4).toNanos();
    while (garbage > 0 && System.nanoTime() - giveUp < 0) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int tick = 0; tick < 6; tick++) {
        // The last tick is infeasible, so the first is cold.
        lower.set(lower.size() - 1, clash - (tick < 5 ? 1 + 0.1 * tick : 0));
        program.updateRowBounds(lower, upper);
        program.updateCost(c);
        program.updateConeOffset(h);
        program.updateRows(a);
        program.updateQuadratic(q);
        solver.solve(z);
        gauge.measure(z);
      }
      garbage = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(garbage).isZero();
    assertThat(gauge.worstViolation()).isGreaterThan(0.1);
  }
}
