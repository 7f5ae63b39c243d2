package dev.resolvent.simd;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * On long operands C2 compiles a kernel after a call or two, when what the kernel calls only once
 * has no profile yet. The kernels that take slices must allocate nothing even then.
 */
class LongCallsTest {
  @ParameterizedTest
  @EnumSource(names = {"MULTIPLY", "ACCUMULATE", "BOTH", "STRIPS"})
  void aKernelCompiledOnLongOperandsAllocatesNothing(KernelCall kernel)
      throws IOException, InterruptedException {
    assertThat(FreshJvm.run(Exercise.class.getName(), kernel.name())).endsWith("bytes: 0");
  }

  static final class Exercise {
    public static void main(String[] args) {
      Kernels kernels = Kernels.vector("under test");
      KernelCall kernel = KernelCall.valueOf(args[0]);
      var operands = new Operands(Arena.ofAuto(), 3, 200_003, 7, false);
      var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
      long patience = Duration.ofSeconds(Long.getLong("resolvent.test.patience", 60)).toNanos();
      long start = System.nanoTime();
      long allocated;
      do {
        allocated = -threads.getCurrentThreadAllocatedBytes();
        kernel.run(kernels, operands);
        allocated += threads.getCurrentThreadAllocatedBytes();
      } while (allocated != 0 && System.nanoTime() - start < patience);
      System.out.print("bytes: " + allocated);
    }

    private Exercise() {}
  }
}
