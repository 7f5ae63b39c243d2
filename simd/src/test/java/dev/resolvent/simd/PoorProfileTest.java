package dev.resolvent.simd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Kernels must allocate nothing even where C2 has little to go by. */
class PoorProfileTest {
  /** C2 then compiles after a call or two, when the slicing code has hardly run. */
  @ParameterizedTest
  @EnumSource(names = {"MULTIPLY", "ACCUMULATE", "BOTH", "STRIPS"})
  void aKernelCompiledOnLongOperandsAllocatesNothing(Kernel kernel)
      throws IOException, InterruptedException {
    assertThat(FreshJvm.run(Exercise.class.getName(), "200003", kernel.name()))
        .endsWith("bytes: 0");
  }

  /**
   * Once other kernels have spoilt its guesses, C2 may stop guessing late in a long method. These
   * flags stop it in every run.
   */
  @ParameterizedTest
  @EnumSource(names = {"EXP", "LOG1P"})
  @EnabledOnOs(architectures = {"amd64", "x86_64"})
  void aLongKernelAllocatesNothingWithoutGuessesAtClasses(Kernel kernel)
      throws IOException, InterruptedException {
    String output =
        FreshJvm.run(
            "-XX:UseAVX=2",
            "-XX:+UnlockExperimentalVMOptions",
            "-XX:PerMethodSpecTrapLimit=0",
            "-XX:PerMethodTrapLimit=4",
            Exercise.class.getName(),
            "555",
            "SUM",
            "STEP_CLAMP",
            kernel.name());
    assertThat(output).endsWith("bytes: 0");
  }

  /** Takes a length, and kernels to run in turn until each allocates nothing. */
  static final class Exercise {
    public static void main(String[] args) {
      for (int i = 1; i < args.length; i++) {
        settle(Kernel.valueOf(args[i]), Integer.parseInt(args[0]));
      }
    }

    private static void settle(Kernel kernel, int length) {
      Kernels kernels = Kernels.vector();
      var operands = new Operands(Arena.ofAuto(), 3, length, 7, Operands.pool(7, 4096, false));
      var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long patience = Duration.ofSeconds(Long.getLong("resolvent.test.patience", 60)).toNanos();
      long start = System.nanoTime();
      long allocated;
      do {
        allocated = -threads.getCurrentThreadAllocatedBytes();
        operands.run(kernel, kernels);
        allocated += threads.getCurrentThreadAllocatedBytes();
      } while (allocated != 0 && System.nanoTime() - start < patience);
      System.out.print(" bytes: " + allocated);
    }

    private Exercise() {}
  }
}
