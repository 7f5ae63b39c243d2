package dev.resolvent.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Solver;
import org.junit.jupiter.api.Test;

/** The three rivals, step by step against their textbook forms on F(x) = x³ + x − 30, x ≥ 0. */
class RivalsTest {
  private static final int STEPS = 12;
  private static final double START = 0.5;

  @Test
  void forwardReflectedBackward() {
    double[] expected = new double[STEPS];
    double x = START;
    double before = START;
    double last = 0.1;
    for (int k = 0; k < STEPS; k++) {
      double lambda = last / 0.9 / 0.9;
      double next;
      do {
        lambda *= 0.9;
        next = Math.max(0, x - lambda * f(x) - last * (f(x) - f(before)));
      } while (lambda * Math.abs(f(next) - f(x)) > 0.25 * Math.abs(next - x));
      before = x;
      x = next;
      last = lambda;
      expected[k] = x;
    }
    assertThat(iterates("frb")).containsExactly(expected, within(1e-12));
  }

  @Test
  void forwardBackwardForward() {
    double[] expected = new double[STEPS];
    double x = START;
    for (int k = 0; k < STEPS; k++) {
      double lambda = 0.1 / 0.9;
      double y;
      do {
        lambda *= 0.9;
        y = Math.max(0, x - lambda * f(x));
      } while (lambda * Math.abs(f(y) - f(x)) > 0.5 * Math.abs(y - x));
      x = Math.max(0, y - lambda * (f(y) - f(x)));
      expected[k] = y;
    }
    assertThat(iterates("fbf")).containsExactly(expected, within(1e-12));
  }

  @Test
  void goldenRatio() {
    double phi = 1.5;
    double[] expected = new double[STEPS];
    double before = START;
    double x = START - 1e-6 * f(START);
    double average = x;
    double last = 1;
    double theta = 1;
    expected[0] = x;
    for (int k = 1; k < STEPS; k++) {
      double local = phi * theta / (4 * last) * Math.pow((x - before) / (f(x) - f(before)), 2);
      double lambda = Math.min(Math.min((1 / phi + 1 / (phi * phi)) * last, local), 1);
      average = ((phi - 1) * x + average) / phi;
      before = x;
      x = Math.max(0, average - lambda * f(x));
      theta = phi * lambda / last;
      last = lambda;
      expected[k] = x;
    }
    assertThat(iterates("golden-ratio")).containsExactly(expected, within(1e-8));
  }

  private static double f(double x) {
    return x * x * x + x - 30;
  }

  private static double[] iterates(String method) {
    double[] seen = new double[STEPS];
    Solver.builder(Inclusion.ofArrays(1, (x, out) -> out[0] = f(x[0]), Prox.orthant()))
        .method(Methods.published(method))
        .maxIterations(STEPS)
        .observer((progress, x) -> seen[(int) progress.iterations() - 1] = x.point().get(0))
        .solve(new double[] {START});
    return seen;
  }
}
