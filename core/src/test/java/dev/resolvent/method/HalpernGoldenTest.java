package dev.resolvent.method;

import static dev.resolvent.method.MalitskyGoldenTest.assertRow;
import static dev.resolvent.method.MalitskyGoldenTest.evaluations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.resolvent.operator.ArrayOperator;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** Five cases worked in NumPy. */
class HalpernGoldenTest {
  private static final ArrayOperator COCOERCIVE =
      (u, f) -> {
        f[0] = 5 * u[0] + u[1] - 2;
        f[1] = -u[0] + u[1] - 1;
      };

  private final Inclusion rotation =
      Inclusion.ofArrays(
          2,
          (u, f) -> {
            f[0] = 3 * u[1] - 1;
            f[1] = -3 * u[0] + 2;
          },
          Prox.box(0, 1));

  @Test
  void cocoercive() {
    var run = cocoercive("cocoercive,restart=false", COCOERCIVE, Prox.free(), 1e-3, 1, -2);
    double[][] rows = {
      {2, 0.5, 0, 3},
      {2, 1.0 / 3, 1.0 / 3, 4},
      {8, 0.4, 0.325, 7},
      {8, 0.3806818181818181, 0.3579545454545455, 8},
      {8, 0.3723958333333333, 0.3958333333333334, 9}
    };
    for (double[] row : rows) {
      run.solver.step();
      double[] u = run.method.current.point().toArray();
      assertRow(row, 1 / run.method.step, u[0], u[1], evaluations(run));
    }
    assertEnd(run, 1e-3, 13_095, 0.1668702600905991, 1.16590319132692);
    run = cocoercive("cocoercive", COCOERCIVE, Prox.free(), 1e-10, 1, -2);
    assertEnd(run, 1e-10, 152, 0.1666666666844379, 1.166666666600344);
  }

  @Test
  void aRepeatedIterateIsNoConvergence() {
    ArrayOperator f = (u, out) -> Arrays.setAll(out, i -> 0.75 * u[i]);
    var run = cocoercive("cocoercive,restart=false", f, Prox.free(), 1e-3, 1, 2);
    for (double[] row : new double[][] {{0.25, 0.5}, {0.25, 0.5}, {0.15625, 0.3125}}) {
      run.solver.step();
      assertRow(row, run.method.current.point().toArray());
    }
    assertEnd(run, 1e-3, 1119, 0, 0);
  }

  /** The driver's checks for progress add 2.5% to the evaluations, but nothing to the steps. */
  @Test
  void withAResolvent() {
    var run = cocoercive("resolvent,restart=false", COCOERCIVE, Prox.l1(0.5), 1e-6, 1, -2);
    double[][] rows = {
      {1, 0.5, -0.25, 2, 2},
      {1, 1.0 / 3, 0, 3, 3},
      {2, 0.2916666666666666, 0.2083333333333334, 5, 6},
      {2, 0.25, 1.0 / 3, 6, 7}
    };
    for (double[] row : rows) {
      run.solver.step();
      double[] u = run.method.current.point().toArray();
      assertRow(row, 1 / run.method.step, u[0], u[1], evaluations(run), run.resolves);
    }
    // The reference stops here, on its estimate. A check sees a residual of 1e-3 much sooner.
    while (run.solver.iterations() < 617 && run.solver.step()) {}
    assertRow(new double[] {0.1668114103564923, 0.6661332292479835}, run.stop());
    assertThat(run.solver.evaluations()).isCloseTo(621, withinPercentage(3));
    assertThat(run.resolves).isEqualTo(622);

    // From step 7 on the residual halves exactly, so rounding decides each restart, and the count.
    run = cocoercive("resolvent", COCOERCIVE, Prox.l1(0.5), 1e-10, 1, -2);
    assertThat(run.finish()).containsExactly(new double[] {1.0 / 6, 2.0 / 3}, within(1e-9));
    assertThat(run.solver.evaluations()).isLessThanOrEqualTo(137);
  }

  @Test
  void theInnerSolverByExtragradient() {
    assertInnerSolve(
        "eg",
        new double[][] {
          {0.683772233983162, 1, 0.7269458810083713, 1, 4, 6},
          {0.4538917620167427, 1, 0.4911710379658899, 0.9128514038009309, 6, 8},
          {0.2967344037547112, 0.8433859208300478, 0.3517320200612404, 0.7732322531751725, 8, 10}
        },
        84,
        0.4999999999703624,
        0.4999999999914816,
        172,
        173);
  }

  @Test
  void theInnerSolverByTsengsCorrection() {
    assertInnerSolve(
        "fbf",
        new double[][] {
          {0.683772233983162, 1, 0.733772233983162, 0.85, 4, 3},
          {0.5307900211696918, 0.9055480479109447, 0.5365355743730593, 0.8004822128134703, 6, 4},
          {0.3882275645122923, 0.7703021479667723, 0.4259927815597009, 0.7047253692481193, 8, 5}
        },
        72,
        0.4999999999725035,
        0.499999999995659,
        148,
        75);
  }

  @Test
  void lipschitz() {
    var run = lipschitz("inner=eg,restart=false", 1e-2);
    double[][] rows = {
      {1, 1, 0.4998640805561154, 0.500128202368405, 0.7076670683494837, 62, 63},
      {
        0.7499320402780577,
        0.7500641011842025,
        0.5499257784254735,
        0.4000016526921696,
        0.403308688402905,
        117,
        118
      },
      {
        0.6999505189503157,
        0.6000011017947797,
        0.5899662107850279,
        0.3699948885510053,
        0.255035813310341,
        170,
        171
      },
      {
        0.6924746580887708,
        0.5274961664132539,
        0.6109832305097684,
        0.3605021543090686,
        0.1858739063426026,
        221,
        222
      }
    };
    for (double[] row : rows) {
      double[] u = finishInnerSolve(run);
      Iterate p = run.method.current;
      assertRow(
          row,
          u[0],
          u[1],
          p.point().get(0),
          p.point().get(1),
          p.certificateNorm(),
          evaluations(run),
          run.resolves);
    }
    assertEnd(run, 1e-2, 3584, 0.663703682639325, 0.3348148779104772);
    assertEnd(lipschitz("inner=eg", 1e-10), 1e-10, 1497, 2.0 / 3, 1.0 / 3);
  }

  /**
   * The first inner solve is to a sixteenth of the tolerance. A row omits the last F of its pass.
   */
  private void assertInnerSolve(String inner, double[][] rows, double... end) {
    var run = lipschitz("restart=false,inner=" + inner, 16e-10);
    for (double[] row : rows) {
      run.solver.step();
      assertThat(run.method.step).isCloseTo(1 / Math.sqrt(40), within(1e-12));
      double[] p = run.method.trial.point().toArray();
      double[] u = run.method.current.point().toArray();
      assertRow(row, p[0], p[1], u[0], u[1], evaluations(run) - 1, run.resolves);
    }
    finishInnerSolve(run);
    double[] p = run.method.current.point().toArray();
    assertRow(
        end, (double) run.solver.iterations() - 1, p[0], p[1], evaluations(run), run.resolves);
  }

  /** Returns the centre of the solve. */
  private static double[] finishInnerSolve(Trace<InnerSolver> run) {
    double[] centre = run.method.centre.toArray();
    while (Arrays.equals(centre, run.method.centre.toArray()) && run.solver.step()) {}
    return centre;
  }

  private static Trace<CocoerciveHalpern> cocoercive(
      String form, ArrayOperator f, Prox b, double tolerance, double... start) {
    Inclusion problem = Inclusion.ofArrays(2, f, b);
    return new Trace<>(CocoerciveHalpern.class, "halpern:form=" + form, problem, tolerance, start);
  }

  private Trace<InnerSolver> lipschitz(String parameters, double tolerance) {
    return new Trace<>(InnerSolver.class, "halpern:" + parameters, rotation, tolerance, 1, 1);
  }

  private static void assertEnd(Trace<?> run, double tolerance, long calls, double... x) {
    assertThat(run.finish()).containsExactly(x, within(10 * tolerance));
    assertThat(run.solver.residual()).isLessThanOrEqualTo(tolerance);
    assertThat(run.solver.evaluations()).isCloseTo(calls, withinPercentage(2));
  }
}
