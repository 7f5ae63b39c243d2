package dev.resolvent.simd;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.foreign.Arena;
import org.junit.jupiter.api.Test;

/**
 * A kernel that is too large for C1 to profile may stay slow for ever, but only in some runs. This
 * has C1 compile every kernel, and reads its log.
 */
class KernelSizeTest {
  @Test
  void theProfilingCompilerAcceptsEveryKernel() throws IOException, InterruptedException {
    String log =
        FreshJvm.run(
            "-XX:TieredStopAtLevel=3",
            "-Xbatch",
            "-XX:+PrintCompilation",
            Exercise.class.getName());
    assertThat(log.lines().filter(line -> line.contains("simd.Vector")))
        .anyMatch(line -> line.matches(".* 3 .*VectorDenseKernels::bothBands.*"))
        .noneMatch(line -> line.contains("COMPILE SKIPPED"));
  }

  static final class Exercise {
    public static void main(String[] args) {
      Kernels kernels = Kernels.vector();
      for (Kernel kernel : Kernel.values()) {
        var operands = new Operands(Arena.ofAuto(), 3, 43, 7, Operands.pool(7, 4096, false));
        for (int call = 0; call < 600; call++) {
          operands.run(kernel, kernels);
        }
      }
    }

    private Exercise() {}
  }
}
