package dev.resolvent.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import org.junit.jupiter.api.Test;

class KernelChoiceTest {
  /** CI names the back end that each repeat should run on, so that none falls back unseen. */
  @Test
  void theActiveKernelsAreTheExpectedOnes() {
    assertThat(KernelChoice.get().name())
        .matches(System.getProperty("resolvent.test.kernels", "simd-\\d+|scalar"));
  }

  @Test
  void kernelsCanBeAskedForByName() {
    assertThat(KernelChoice.choose("scalar").name()).isEqualTo("scalar");
    assertThat(KernelChoice.choose(KernelChoice.wanted("SIMD")).name())
        .isEqualTo("simd-" + 64 * Species.LANES);
    assertThatIllegalStateException()
        .isThrownBy(() -> KernelChoice.wanted("fast"))
        .withMessageContaining("'fast'");
  }
}
