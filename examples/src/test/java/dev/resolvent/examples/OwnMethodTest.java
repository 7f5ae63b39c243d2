package dev.resolvent.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.resolvent.method.Driver;
import dev.resolvent.method.Iterate;
import dev.resolvent.method.Iteration;
import dev.resolvent.method.Method;
import dev.resolvent.method.Methods;
import dev.resolvent.offheap.Vec;
import dev.resolvent.prox.Prox;
import dev.resolvent.solver.Comparison;
import dev.resolvent.solver.Inclusion;
import dev.resolvent.solver.Status;
import dev.resolvent.solver.Trace;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A method that the library lacks, written against its exported packages alone. */
class OwnMethodTest {

  /** Korpelevich's extragradient method, with a fixed step. */
  private record Extragradient(double size) implements Method {
    @Override
    public String name() {
      return "extragradient:step=" + size;
    }

    @Override
    public Iteration bind(Driver driver) {
      if (driver.strongMonotonicity() * size >= 1) {
        throw new IllegalArgumentException("the step is not below 1/L");
      }
      return new Iteration() {
        private final Vec forward = driver.newVector();
        private final Iterate middle = driver.newIterate();
        private final Iterate[] ends = {driver.newIterate(), driver.newIterate()};
        private Iterate current = ends[0];

        @Override
        public void start(Iterate start, boolean warm) {
          current = start;
        }

        @Override
        public void step() {
          Iterate next = current.equals(ends[0]) ? ends[1] : ends[0];
          if (moveBy(current, middle) && moveBy(middle, next)) {
            current = next;
            driver.offer(next);
          }
        }

        private boolean moveBy(Iterate pull, Iterate into) {
          forward.setCombination(1, current.point(), -size, pull.value());
          return driver.advanceTo(current, forward, size, into);
        }
      };
    }
  }

  @Test
  void itIsComparedWithABuiltInOneAtSeveralSettings() {
    Inclusion problem =
        Inclusion.ofArrays(
                2,
                (x, f) -> {
                  f[0] = x[0] + 2 * x[1] - 5;
                  f[1] = x[1] - 2 * x[0];
                },
                Prox.orthant())
            .withStrongMonotonicity(1);
    Method tooLong = new Extragradient(2);
    List<Method> methods =
        List.of(Methods.named("pde"), new Extragradient(0.3), tooLong, new Extragradient(0.03));
    Comparison comparison = Comparison.builder(problem).tolerance(1e-9).warmUp(false).run(methods);

    assertThat(comparison.refusals())
        .containsExactly(new Comparison.Refusal(tooLong, "the step is not below 1/L"));
    List<Trace> traces = comparison.traces();
    assertThat(traces).hasSize(3);
    for (Trace trace : traces) {
      assertThat(trace.solution().status()).isEqualTo(Status.SOLVED);
      assertThat(trace.solution().x()).containsExactly(new double[] {1, 2}, within(1e-9));
    }
    Trace bold = traces.get(1);
    assertThat(bold.solution().evaluations()).isEqualTo(1 + 2 * bold.solution().iterations());
    assertThat(traces.get(2).solution().evaluations())
        .isGreaterThan(5 * bold.solution().evaluations());
  }
}
