package dev.resolvent.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.resolvent.offheap.blas.Garbage;
import dev.resolvent.offheap.blas.Libraries;
import dev.resolvent.offheap.blas.Vendor;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class NativeDecompositionTest extends DecompositionContract {
  @Override
  Blas blas() {
    if (Libraries.real().lapack() == null) {
      Libraries.skip("the native library has no LAPACK");
    }
    return Blas.requireNative();
  }

  @Test
  void allThreeAreNativeAndAllocateNothing() {
    assertThat(SymmetricEigen.of(1, workspace).isNative()).isTrue();
    assertThat(Svd.of(1, 1, workspace).isNative()).isTrue();
    assertThat(Cholesky.of(1, workspace).isNative()).isTrue();
    for (Runnable call : callsOn(DenseMatrix.of(arena, definite(5, 1)), 5, workspace)) {
      assertThat(Garbage.onceCompiled(call)).isZero();
    }
  }

  /**
   * An overflow in native code ends the JVM, as OpenBLAS's threaded LU does on twice this stack.
   */
  @Test
  void threadedRoutinesFitHalfTheDefaultStack() throws Exception {
    Vendor vendor = Libraries.real().vendor();
    assumeTrue(vendor.threads().isPresent(), "the library's threads cannot be set");
    int before = vendor.threads().getAsInt();
    DenseMatrix a = DenseMatrix.of(arena, definite(400, 1));
    List<Runnable> calls = callsOn(a, 400, workspace);
    Cholesky cholesky = Cholesky.of(400, workspace);
    var task =
        new FutureTask<>(
            () -> {
              calls.forEach(Runnable::run);
              return cholesky.factor(a);
            });
    vendor.setThreads(2);
    try {
      Thread.ofPlatform().stackSize(512 * 1024).start(task);
      assertThat(task.get()).isTrue();
    } finally {
      vendor.setThreads(before);
    }
  }
}
