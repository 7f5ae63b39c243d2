package dev.resolvent.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import java.lang.foreign.Arena;
import org.junit.jupiter.api.Test;

class OperatorsTest {
  private final Arena arena = Arena.ofAuto();
  private final Matrix q = DenseMatrix.of(arena, new double[][] {{2, 1}, {1, 3}});
  private final Gradient quadratic = Operators.quadratic(q, Vec.of(arena, 1, -1));

  @Test
  void combinationsOfGradientsAreGradientsOfTheCombinedFunction() {
    Operator twice = Operators.sum(quadratic, Operators.scale(0.5, quadratic));
    Gradient all = (Gradient) Operators.blocks(2, twice, 2, quadratic);
    assertThat(apply(all, 1, 2, 0, 1)).containsExactly(7.5, 9, 2, 2);
    assertThat(all.value(Vec.of(arena, 1, 2, 0, 1))).isEqualTo(1.5 * 8 + 0.5);
    assertThat(Operators.sum(quadratic, (x, out) -> out.copyFrom(x)))
        .isNotInstanceOf(Gradient.class);
  }

  @Test
  void theBilinearOperatorIsSkew() {
    Saddle saddle = Operators.bilinear(DenseMatrix.of(arena, new double[][] {{1, 2, 3}}));
    assertThat(saddle.primalSize()).isEqualTo(3);
    assertThat(apply(saddle, 1, 1, 1, 10)).containsExactly(10, 20, 30, -6);
  }

  @Test
  void dataThatAreNotFiniteAreRefusedByEntry() {
    for (double bad : new double[] {Double.POSITIVE_INFINITY, Double.NaN}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Operators.quadratic(q, Vec.of(arena, 1, bad)))
          .withMessage("c[1] must be finite, but is " + bad);
    }
  }

  @Test
  void shapesAreChecked() {
    Vec two = Vec.allocate(arena, 2);
    Matrix lopsided = DenseMatrix.of(arena, new double[][] {{1, 0}, {2, 1}});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Operators.quadratic(lopsided, two))
        .withMessageContaining("symmetric");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Operators.affine(DenseMatrix.allocate(arena, 2, 3), two))
        .withMessageContaining("square");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Solver.solve(Inclusion.of(3, quadratic, Prox.free())))
        .withMessageContaining("has 2 variables");
  }

  private double[] apply(Operator operator, double... x) {
    Vec out = Vec.allocate(arena, x.length);
    operator.apply(Vec.of(arena, x), out);
    return out.toArray();
  }
}
