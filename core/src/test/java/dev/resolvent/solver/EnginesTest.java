package dev.resolvent.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.resolvent.offheap.Blas;
import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Engine;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.problem.Loss;
import dev.resolvent.problem.MatrixGame;
import dev.resolvent.problem.Regression;
import java.lang.foreign.Arena;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class EnginesTest {
  private final Arena arena = Arena.ofAuto();
  private final SplittableRandom random = new SplittableRandom(8);

  @Test
  void aSolveOnThreadsGivesTheBitsOfOneOnNone() {
    Matrix a = matrix(1100, 130);
    Vec labels = Vec.of(arena, random.doubles(1100).map(u -> u < 0.4 ? -1 : 1).toArray());
    Vec weights = Vec.of(arena, random.doubles(1100).toArray());
    Regression regression =
        Regression.builder(a, labels, Loss.logistic()).rowWeights(weights).l1(0.01).build(arena);
    try (Engine engine = Engine.start(3, Blas.java())) {
      for (Inclusion problem : List.of(regression.inclusion(), MatrixGame.of(a).inclusion())) {
        Solution alone = Solver.builder(problem).maxIterations(60).solve();
        Solution shared = Solver.builder(problem).maxIterations(60).engine(engine).solve();
        assertThat(shared.x()).isEqualTo(alone.x());
        assertThat(shared.residual()).isEqualTo(alone.residual()).isFinite();
      }
    }
  }

  @Test
  void memoryThatTheWorkersMayNotUseIsNamedWhenTheSolverIsBuilt() {
    try (Engine engine = Engine.start(2, Blas.java());
        Arena confined = Arena.ofConfined()) {
      Regression regression =
          Regression.builder(matrix(2, 1), Vec.of(confined, 1, 2), Loss.squared()).build(arena);
      Solver.Builder settings = Solver.builder(regression.inclusion()).engine(engine);
      assertThatIllegalArgumentException()
          .isThrownBy(() -> settings.build(confined))
          .withMessageContaining("the arena");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> settings.build(arena))
          .withMessageContaining("targets");
    }
  }

  private Matrix matrix(int rows, int columns) {
    DenseMatrix a = DenseMatrix.allocate(arena, rows, columns);
    for (int i = 0; i < rows; i++) {
      a.row(i).copyFrom(random.doubles(columns, -1, 1).toArray());
    }
    return a;
  }
}
