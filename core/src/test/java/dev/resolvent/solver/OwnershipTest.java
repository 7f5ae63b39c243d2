package dev.resolvent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Threads, arenas and re-entry. */
class OwnershipTest {
  private final Arena lasting = Arena.ofAuto();
  private final BoxProblem problem = new BoxProblem(lasting, 20, 2);
  private final Vec x = Vec.allocate(lasting, problem.n);
  private final List<Consumer<Solver>> calls =
      List.of(
          solver -> solver.solve(x),
          solver -> solver.start(x),
          Solver::step,
          solver -> solver.finish(x),
          Solver::warmUp,
          Solver::reset);

  @Test
  void solversOnManyThreadsShareReadOnlyData() throws Exception {
    double[] expected = Solver.solve(problem.inclusion).x();
    try (var pool = Executors.newFixedThreadPool(4)) {
      List<Future<double[]>> answers = new ArrayList<>();
      for (int i = 0; i < 40; i++) {
        answers.add(pool.submit(() -> Solver.solve(problem.inclusion).x()));
      }
      for (Future<double[]> answer : answers) {
        assertThat(answer.get()).containsExactly(expected);
      }
    }
  }

  @Test
  void aClosedArenaIsNamed() {
    Solver solver;
    try (Arena arena = Arena.ofConfined()) {
      solver = Solver.builder(problem.inclusion).build(arena);
    }
    for (Consumer<Solver> call : calls) {
      assertThatIllegalStateException()
          .isThrownBy(() -> call.accept(solver))
          .withMessage("the arena of this solver is closed");
    }
  }

  @Test
  void dataClosedByAnotherThreadDuringASolveEndItWithAnException() {
    Arena data = Arena.ofShared();
    Solver solver =
        Solver.builder(new BoxProblem(data, problem.n, 2).inclusion)
            .observer((_, _) -> CompletableFuture.runAsync(data::close).join())
            .build(lasting);
    assertThatIllegalStateException()
        .isThrownBy(() -> solver.solve(x))
        .withMessageContaining("closed");
  }

  @Test
  void theWrongThreadIsNamedAndDoesNoHarm() {
    try (Arena arena = Arena.ofConfined()) {
      Solver solver = Solver.builder(problem.inclusion).build(arena);
      for (Consumer<Solver> call : calls) {
        assertThatThrownBy(CompletableFuture.runAsync(() -> call.accept(solver))::join)
            .cause()
            .isInstanceOf(WrongThreadException.class)
            .hasMessageContaining("this solver is confined to another thread");
      }
      problem.assertSolves(solver, x);
    }
  }

  @Test
  void aSolveIsNotDisturbedByReentryFromAnyThread() {
    Solver[] solver = new Solver[1];
    List<Throwable> refusals = new ArrayList<>();
    Observer intruder =
        (progress, _) -> {
          for (int i = 0; i < calls.size() && progress.iterations() == 3; i++) {
            Consumer<Solver> call = calls.get(i);
            refusals.add(catchThrowable(() -> call.accept(solver[0])));
            refusals.add(
                CompletableFuture.supplyAsync(() -> catchThrowable(() -> call.accept(solver[0])))
                    .join());
          }
        };
    solver[0] = Solver.builder(problem.inclusion).observer(intruder).build(lasting);
    problem.assertSolves(solver[0], x);
    assertThat(x.toArray()).containsExactly(Solver.solve(problem.inclusion).x());
    assertThat(refusals)
        .hasSize(2 * calls.size())
        .allSatisfy(refusal -> assertThat(refusal).hasMessageContaining("in the middle"));
  }

  @Test
  void aPointThatCannotBeWrittenIsRefusedBeforeAnyWork() {
    Solver solver = Solver.builder(problem.inclusion).build(lasting);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(Vec.wrap(x.segment().asReadOnly())))
        .withMessage("x is read-only");
    assertThat(solver.evaluations()).isZero();
  }
}
