package dev.resolvent.offheap;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VecTest {
  private final Arena arena = Arena.ofAuto();

  @Test
  void isAlignedAndCopiesBothWays() {
    Vec v = Vec.of(arena, 1, 2, 3);
    assertThat(v.segment().address() % 64).isZero();
    v.slice(1, 2).copyFrom(new double[] {5, 6});
    double[] back = new double[3];
    v.copyTo(back);
    assertThat(back).containsExactly(1, 5, 6);
    assertThat(v).hasToString("[1.0, 5.0, 6.0]");
  }

  @Test
  void doesArithmeticInPlace() {
    Vec v = Vec.of(arena, 3, -4);
    assertThat(v.norm()).isEqualTo(5);
    v.setCombination(2, v, 1, Vec.of(arena, 1, 1));
    v.setScaled(-1, v);
    assertThat(v.toArray()).containsExactly(-7, 7);
    v.setWeighted(Vec.of(arena, 0, 2), Vec.of(arena, Double.POSITIVE_INFINITY, 4));
    assertThat(v.toArray()).containsExactly(0, 8);
    assertThat(v.dot(v) + v.sum()).isEqualTo(72);
  }

  @Test
  void indexesBeyondTheRangeOfAnInt(@TempDir Path folder) throws IOException {
    long size = (1L << 31) + 100;
    try (Arena mapping = Arena.ofConfined();
        var file = FileChannel.open(folder.resolve("holes"), CREATE_NEW, SPARSE, READ, WRITE)) {
      Vec v = Vec.wrap(file.map(FileChannel.MapMode.READ_WRITE, 0, size * 8, mapping));
      v.set(size - 1, 7);
      assertThat(v.size()).isEqualTo(size);
      assertThat(v.slice(size - 50, 50).sum()).isEqualTo(7);
    }
  }

  @Test
  void misuseIsNamed() {
    Vec v = Vec.of(arena, 1, Double.NaN);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> v.requireFinite("c"))
        .withMessage("c[1] must be finite, but is NaN");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> v.copyFrom(new double[3]))
        .withMessageContaining("2 entries");
    assertThatIllegalArgumentException().isThrownBy(() -> Vec.allocate(arena, -1));
    assertThatIllegalArgumentException().isThrownBy(() -> Vec.allocate(arena, 1L << 61));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Vec.wrap(MemorySegment.ofArray(new double[2])));
    assertThatIndexOutOfBoundsException().isThrownBy(() -> v.get(1L << 61));
  }

  @Test
  void aClosedArenaGivesAnException() {
    Vec v;
    try (Arena brief = Arena.ofConfined()) {
      v = Vec.allocate(brief, 100);
    }
    assertThatIllegalStateException().isThrownBy(v::norm);
  }
}
