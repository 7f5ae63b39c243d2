package dev.resolvent.simd;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.foreign.Arena;
import java.lang.management.ManagementFactory;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TwinsTest {
  private static final Kernels SCALAR = Kernels.scalar();
  private static final Kernels VECTOR = Kernels.vector();

  /** Both sides of every lane count, and of one and two tiles. */
  @Provide
  Arbitrary<Integer> lengths() {
    return Arbitraries.of(
        Stream.concat(
                IntStream.rangeClosed(0, 35).boxed(),
                Stream.of(63, 64, 65, 511, 512, 513, 521, 1031))
            .toList());
  }

  @Property(tries = 200, seed = "1")
  void everyVectorKernelGivesTheBitsOfItsScalarTwin(
      @ForAll("lengths") int count,
      @ForAll @IntRange(max = 9) int from,
      @ForAll long seed,
      @ForAll boolean oddValues) {
    for (Kernel kernel : Kernel.values()) {
      assertSameBits(kernel, from, count, seed, oddValues);
    }
  }

  /** Cold, vector code runs as plain Java; only once it stops allocating is it the real thing. */
  @ParameterizedTest
  @EnumSource
  void compiledKernelsAllocateNothingAndKeepTheirBits(Kernel kernel) {
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    try (Arena arena = Arena.ofConfined()) {
      var operands = new Operands(arena, 3, 555, 7, Operands.pool(7, 4096, false));
      long allocated = -1;
      for (int round = 0; round < 20_000 && allocated != 0; round++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < 50; call++) {
          operands.run(kernel, VECTOR);
        }
        allocated = threads.getCurrentThreadAllocatedBytes() - before;
      }
      assertThat(allocated).isZero();
    }
    assertSameBits(kernel, 3, 555, 8, false);
    assertSameBits(kernel, 3, 555, 9, true);
  }

  private static void assertSameBits(Kernel kernel, int from, int count, long seed, boolean odd) {
    try (Arena arena = Arena.ofConfined()) {
      double[] pool = Operands.pool(seed, 4 * count + 64, odd);
      var expected = new Operands(arena, from, count, seed, pool);
      var actual = new Operands(arena, from, count, seed, pool);
      expected.run(kernel, SCALAR);
      actual.run(kernel, VECTOR);
      assertThat(bits(actual)).as("%s", kernel).isEqualTo(bits(expected));
    }
  }

  /** Returns the bits of all that a kernel could have changed, with every NaN alike. */
  private static long[] bits(Operands o) {
    TrialSums s = o.sums;
    return DoubleStream.concat(
            Stream.of(o.x, o.y, o.out, o.perRow, o.perColumn, o.step.w, o.task.c.entries())
                .flatMapToDouble(segment -> DoubleStream.of(segment.toArray(JAVA_DOUBLE))),
            DoubleStream.of(
                o.result, s.moved, s.changed, s.aligned, s.certificate, s.shifted, s.forward))
        .mapToLong(Double::doubleToLongBits)
        .toArray();
  }
}
