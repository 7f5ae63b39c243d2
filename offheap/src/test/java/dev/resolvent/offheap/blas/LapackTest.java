package dev.resolvent.offheap.blas;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.lang.foreign.Arena;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The checks of a plan, which the native and the Java routines share. */
class LapackTest {
  @AutoClose private final Arena arena = Arena.ofConfined();

  @Test
  void arraysOfTheWrongShapeOrThatOverlapAreRefused() {
    Lapack lapack = Lapack.java();
    Strided a = matrix(3, 3);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> lapack.eigen(matrix(3, 2), matrix(1, 3), arena))
        .withMessage("A must be 3 by 3, but is 3 by 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> lapack.eigen(a, Strided.vector(a.entries().asSlice(48), 3), arena))
        .withMessageContaining("overlap");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> lapack.svd(matrix(4, 2), matrix(1, 2), matrix(2, 4), matrix(2, 2), arena))
        .withMessage("U must be 4 by 2, but is 2 by 4");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> lapack.svd(matrix(3, 3), matrix(1, 3), a, a, arena))
        .withMessageContaining("overlap");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> matrix(0, 3))
        .withMessageContaining("empty");
  }

  @Test
  void scratchSpaceIsNeverBelowTheMinimumNorBeyondAnInt() {
    assertThat(Lapack.eigenScratch(10, 1)).isEqualTo(261);
    assertThat(Lapack.eigenScratch(10, 400)).isEqualTo(400);
    assertThat(Lapack.svdScratch(3, 5, -2e9)).isEqualTo(62);
    assertThat(Lapack.svdScratch(3, 5, 3e9)).isEqualTo(62);
    assertThat(Lapack.fitsEigen(32_768)).isFalse();
    assertThat(Lapack.fitsEigen(32_000)).isTrue();
    assertThat(Lapack.fitsSvd(23_000, 23_000)).isTrue();
  }

  private Strided matrix(int rows, int columns) {
    return new Strided(arena.allocate(JAVA_DOUBLE, (long) rows * columns), rows, columns, columns);
  }
}
