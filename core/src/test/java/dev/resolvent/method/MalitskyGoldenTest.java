package dev.resolvent.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.operator.Operators;
import dev.resolvent.prox.Prox;
import dev.resolvent.prox.Resolvent;
import dev.resolvent.solver.Inclusion;
import java.lang.foreign.Arena;
import java.util.Arrays;
import java.util.Objects;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Three cases worked in NumPy from the paper's formulas. */
class MalitskyGoldenTest {
  private static final Offset<Double> ROW = within(1e-12);

  private final Inclusion onABox =
      Inclusion.ofArrays(
          2,
          (x, f) -> {
            f[0] = x[0] * x[0] * x[0] + x[0] + 2 * x[1] - 3;
            f[1] = -2 * x[0] + x[1] + 3;
          },
          Prox.box(0, 2));
  private final Inclusion penalised =
      Equivalents.gradient(
          2,
          x -> Math.pow(x[0], 4) / 4 + Math.pow(x[0] - x[1], 2) / 2 + x[1] * x[1] / 2 - 3 * x[0],
          (x, f) -> {
            f[0] = x[0] * x[0] * x[0] + x[0] - x[1] - 3;
            f[1] = 2 * x[1] - x[0];
          },
          Prox.l1(0.5));
  private final Inclusion game =
      Inclusion.of(
          4,
          Operators.bilinear(DenseMatrix.of(Arena.ofAuto(), new double[][] {{2, -1}, {-1, 1}})),
          Resolvent.blocks(2, Prox.simplex(1), 2, Prox.simplex(1)));

  @Test
  void thePublishedProbe() {
    var run = new Trace<>(Peg.class, "peg1", onABox, 1e-9, 0.5, 1.5);
    assertThat(run.method.step).isCloseTo(0.17352183, within(1e-8));
  }

  @Test
  void peg1() {
    var run = new Trace<>(Peg.class, "peg1:step=0.2", onABox, 1e-9, 0.5, 1.5);
    assertRows(
        run,
        new double[][] {
          {1, 0.1349291530817642, 0.7169610723415961, 0.4491842019874131, 2},
          {1, 0.2698583061635283, 0.8672598943083888, 0.1845816252666856, 3},
          {0.49, 0.1121361533860196, 0.992432119440013, 0.05303316426507931, 6},
          {1, 0.1670828685451692, 1.099948994574513, 0, 7}
        });
    assertEnd(run, 73, 82, 74, 1.213411662579303, 0);
  }

  @Test
  void peg2() {
    var run = new Trace<>(Peg.class, "peg2:step=0.2", onABox, 1e-9, 0.5, 1.5);
    assertRows(
        run,
        new double[][] {
          {0.6929646455628166, 0.1385929291125633, 0.6601949601546784, 0.4205095662066818, 4},
          {0.9107978240673283, 0.1262301382668402, 0.8055803028158324, 0.2646190457250539, 6},
          {0.677334893209087, 0.08550007722273846, 0.8944139791606058, 0.1491153480968318, 9},
          {1.295119644360739, 0.1107328296055287, 1.00103032506907, 0.04053120009244604, 10}
        });
    assertEnd(run, 84, 172, 85, 1.213411662605451, 0);
  }

  @Test
  void theErgodicAverage() {
    var run = new Trace<>(Peg.class, "peg2:step=0.2,average=true", onABox, 1e-9, 0.5, 1.5);
    for (int n = 0; n < 4; n++) {
      run.solver.step();
    }
    ErgodicAverage average = Objects.requireNonNull(run.method.average);
    assertThat(average.weight).isCloseTo(0.5570959742076707, ROW);
    assertThat(average.mean.toArray())
        .containsExactly(new double[] {0.7057856477630523, 0.3782141194412885}, ROW);
  }

  @Test
  void peg3() {
    var run = new Trace<>(Peg.class, "peg3:step=0.1", penalised, 1e-9, 2, -1);
    assertRows(
        run,
        new double[][] {
          {0.49, 0.0735, 1.226613509952437, -0.41090125, 4},
          {0.812403840463596, 0.08956752341111146, 1.116648997970792, -0.1973141984031447, 5},
          {0.9353800797763427, 0.1256695157904823, 1.172790118953567, -0.007697921159266111, 6},
          {0.9782229056734607, 0.1843991983367137, 1.098955537825388, 0.06092264847739415, 7}
        });
    assertEnd(run, 99, 180, 100, 1.183617894548909, 0.3418089468594949);
  }

  @Test
  void affinePeg2() {
    var run = new Trace<>(AffinePeg.class, "peg2:step=0.2", game, 1e-9, 0.5, 0.5, 0.5, 0.5);
    double[][] rows = {
      {0.6929646455628166, 0.1385929291125633, 0.3860226515827888, 0.5553191161390704, 3},
      {0.9107978240673283, 0.1262301382668402, 0.3354789190634931, 0.5325194985772175, 4},
      {0.9676212760129815, 0.122142967461055, 0.3017497176974333, 0.4978833342702645, 5}
    };
    for (double[] row : rows) {
      run.solver.step();
      double[] z = run.method.current.point().toArray();
      assertRow(row, run.method.tau, run.method.step, z[0], z[2], evaluations(run));
    }
    assertEnd(run, 278, 280, 279, 0.4, 0.6, 0.4, 0.6);
  }

  /** A step here ends with F at the corrected point, which the reference counts in the next. */
  @Test
  void fbf2() {
    var run = new Trace<>(TwoPointIteration.class, "fbf-2:step=0.2", onABox, 1e-9, 0.5, 1.5);
    double[][] rows = {
      {0.28, 0.948188125, 0.6964, 3, 2},
      {0.2744, 1.217866388240363, 0.3088726109833811, 7, 5},
      {0.1882384, 1.273153519524378, 0.1299594675770193, 12, 9}
    };
    for (double[] row : rows) {
      run.solver.step();
      double[] x = run.method.current.point().toArray();
      assertRow(row, run.method.step, x[0], x[1], evaluations(run) - 1, run.resolves);
    }
    assertEnd(run, 76, 301, 225, 1.213411662909025, 0);
  }

  /** An evaluation gives f and F together, so it stands for the reference's count of f. */
  @Test
  void fista() {
    var run = new Trace<>(ProximalGradient.class, "fista", penalised, 1e-9, 2, -1);
    double[][] rows = {
      {0.0823543, 1.29998845, -0.62940565, 9, 8},
      {0.0823543, 1.1660527248718, -0.3775003377485752, 11, 9},
      {0.0823543, 1.097738025691581, -0.1219389903138377, 13, 10}
    };
    for (double[] row : rows) {
      run.solver.step();
      double[] p = run.method.current.point().toArray();
      assertRow(row, run.method.step, p[0], p[1], evaluations(run) - 1, run.resolves);
    }
    assertEnd(run, 139, 139 + 146, 146, 1.183617894803887, 0.3418089477631964);
  }

  @Test
  void proximalGradient() {
    var run = new Trace<>(ProximalGradient.class, "proximal-gradient", penalised, 1e-9, 2, -1);
    double[][] rows = {
      {1.29998845, -0.62940565, 9},
      {1.1660527248718, -0.3775003377485752, 10},
      {1.114251012403006, -0.1781161796985706, 11}
    };
    for (double[] row : rows) {
      run.solver.step();
      double[] p = run.method.current.point().toArray();
      assertRow(row, p[0], p[1], evaluations(run));
    }
  }

  @Test
  void chambollePock() {
    var run =
        new Trace<>(
            ChambollePock.class, "chambolle-pock:step=0.25", game, 1e-9, 0.5, 0.5, 0.5, 0.5);
    double[][] rows = {
      {0.4375, 0.484375, 2},
      {0.384765625, 0.44189453125, 3},
      {0.35858154296875, 0.3996429443359375, 4}
    };
    for (double[] row : rows) {
      run.solver.step();
      double[] z = run.method.current.point().toArray();
      assertRow(row, z[0], z[2], evaluations(run));
    }
    assertThat(run.finish()).containsExactly(new double[] {0.4, 0.6, 0.4, 0.6}, within(1e-8));
  }

  private static void assertRows(Trace<Peg> run, double[][] rows) {
    for (double[] row : rows) {
      run.solver.step();
      double[] x = run.method.current.point().toArray();
      assertRow(row, run.method.tau, run.method.step, x[0], x[1], evaluations(run));
    }
  }

  static void assertRow(double[] expected, double... actual) {
    assertThat(actual).as(Arrays.toString(expected)).containsExactly(expected, ROW);
  }

  static double evaluations(Trace<?> run) {
    return (double) run.solver.evaluations();
  }

  private static void assertEnd(Trace<?> run, long n, long calls, int resolves, double... x) {
    assertThat(run.finish()).containsExactly(x, within(1e-8));
    assertThat(run.solver.residual()).isLessThanOrEqualTo(1e-9);
    assertThat(run.solver.iterations()).isCloseTo(n, withinPercentage(5));
    assertThat(run.solver.evaluations()).isCloseTo(calls, withinPercentage(5));
    assertThat(run.resolves).isCloseTo(resolves, withinPercentage(5));
  }
}
