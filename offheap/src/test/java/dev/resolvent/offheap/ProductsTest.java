package dev.resolvent.offheap;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.offheap.blas.Libraries;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class ProductsTest {
  @Nested
  class OnOneThread extends ProductsContract {
    @Override
    Engine engine() {
      return Engine.serial(Blas.java());
    }
  }

  @Nested
  class OnThreeThreads extends ProductsContract {
    @Override
    Engine engine() {
      return Engine.start(3, Blas.java());
    }
  }

  @Nested
  class OnANativeBlas extends ProductsContract {
    @Override
    Engine engine() {
      Libraries.real();
      return Engine.serial(Blas.requireNative());
    }

    @Test
    void denseProductsArePlannedThere() {
      var samples = new Samples();
      assertThat(
              Plans.general(
                  samples.dense(2, 2, samples.whole), Workspace.of(samples.arena, engine())))
          .isInstanceOf(NativeBlock.class);
    }
  }
}
