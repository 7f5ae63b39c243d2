package dev.resolvent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.resolvent.offheap.Blas;
import dev.resolvent.offheap.Engine;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest {
  private static final int SIZE = 25;

  private final Arena arena = Arena.ofAuto();
  private final List<BoxProblem> problems = new ArrayList<>();
  private final List<Solver> solvers = new ArrayList<>();
  private final List<Vec> points = new ArrayList<>();
  private Runnable duringSeventh = () -> {};

  BatchTest() {
    for (int i = 0; i < SIZE; i++) {
      problems.add(new BoxProblem(arena, 2 + i % 9, i));
      Observer observer = i == 7 ? (_, _) -> duringSeventh.run() : (_, _) -> {};
      solvers.add(Solver.builder(problems.get(i).inclusion).observer(observer).build(arena));
      points.add(Vec.allocate(arena, problems.get(i).n));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void eachProblemGetsTheBitsThatItWouldAlone(int threads) {
    try (Engine engine = Engine.start(threads, Blas.java())) {
      Batch batch = Batch.of(solvers, points, engine);
      assertThat(batch.solve()).isEqualTo(SIZE);
      for (int i = 0; i < SIZE; i++) {
        assertThat(batch.status(i)).isEqualTo(Status.SOLVED);
        assertThat(problems.get(i).residual(points.get(i))).isLessThan(BoxProblem.TOLERANCE);
        assertThat(points.get(i).toArray())
            .containsExactly(Solver.solve(problems.get(i).inclusion).x());
      }
      problems.get(3).q.set(0, Double.NaN);
      assertThat(batch.solve()).isEqualTo(SIZE - 1);
      assertThat(batch.status(3)).isEqualTo(Status.NON_FINITE);
      assertThat(solvers.get(4).evaluations()).isOne();
    }
  }

  @Test
  void anExceptionPassesThroughAfterTheOthersAreSolved() {
    Batch batch = Batch.of(solvers, points);
    var failure = new ArithmeticException();
    duringSeventh =
        () -> {
          throw failure;
        };
    assertThatThrownBy(batch::solve).isSameAs(failure);
    assertThatIllegalStateException().isThrownBy(() -> batch.status(7)).withCause(failure);
    assertThat(batch.status(SIZE - 1)).isEqualTo(Status.SOLVED);
    duringSeventh = batch::solve;
    assertThatIllegalStateException().isThrownBy(batch::solve).withMessageContaining("middle");
    duringSeventh = () -> {};
    assertThat(batch.solve()).isEqualTo(SIZE);
  }

  @Test
  void cancellationEndsTheRestOfOneCall() {
    Batch batch = Batch.of(solvers, points);
    duringSeventh = batch::cancel;
    assertThat(batch.solve()).isEqualTo(7);
    assertThat(batch.status(SIZE - 1)).isEqualTo(Status.CANCELLED);
    duringSeventh = () -> {};
    assertThat(batch.solve()).isEqualTo(SIZE);
  }

  @Test
  void badInputNamesItsProblem() {
    points.get(11).set(1, Double.NaN);
    assertThatIllegalArgumentException()
        .isThrownBy(Batch.of(solvers, points)::solve)
        .withMessageStartingWith("problem 11: x[1]");
    assertThat(solvers.getFirst().evaluations()).isZero();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Batch.of(solvers, points.subList(1, SIZE)))
        .withMessageContaining("24 points");
    solvers.set(9, solvers.getFirst());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Batch.of(solvers, points))
        .withMessageContaining("problem 9 repeats");
    try (Arena confined = Arena.ofConfined();
        Engine engine = Engine.start(2, Blas.java())) {
      solvers.set(9, Solver.builder(problems.get(9).inclusion).build(confined));
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Batch.of(solvers, points, engine))
          .withMessageContaining("solver 9 is confined");
    }
  }

  @Test
  void anEmptyBatchSolvesNothing() {
    Batch batch = Batch.of(List.of(), List.of());
    batch.warmUp();
    assertThat(batch.solve()).isZero();
  }
}
