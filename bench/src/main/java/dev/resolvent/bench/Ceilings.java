package dev.resolvent.bench;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** Loops that do nothing but read, or nothing but multiply and add: the limits of one core. */
final class Ceilings {
  private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
  private static final ByteOrder NATIVE = ByteOrder.nativeOrder();
  private static final int CHAINS = 10;
  private static final int LINKS = 10_000;

  /** The floating-point operations in one call of {@link #multiplyAdd}. */
  static final double OPERATIONS = 2.0 * CHAINS * LINKS * DOUBLES.length();

  private Ceilings() {}

  /** Reads memory in eight streams, which measures faster than fewer. */
  static void read(MemorySegment memory, double[] sink) {
    long gap = memory.byteSize() / 8 & -64;
    var first = DoubleVector.zero(DOUBLES);
    var second = first;
    for (long at = 0; at < gap; at += DOUBLES.vectorByteSize()) {
      var a =
          DoubleVector.fromMemorySegment(DOUBLES, memory, at, NATIVE)
              .add(DoubleVector.fromMemorySegment(DOUBLES, memory, at + gap, NATIVE))
              .add(DoubleVector.fromMemorySegment(DOUBLES, memory, at + 2 * gap, NATIVE))
              .add(DoubleVector.fromMemorySegment(DOUBLES, memory, at + 3 * gap, NATIVE));
      var b =
          DoubleVector.fromMemorySegment(DOUBLES, memory, at + 4 * gap, NATIVE)
              .add(DoubleVector.fromMemorySegment(DOUBLES, memory, at + 5 * gap, NATIVE))
              .add(DoubleVector.fromMemorySegment(DOUBLES, memory, at + 6 * gap, NATIVE))
              .add(DoubleVector.fromMemorySegment(DOUBLES, memory, at + 7 * gap, NATIVE));
      first = first.add(a);
      second = second.add(b);
    }
    first.add(second).intoArray(sink, 0);
  }

  /** Runs enough independent chains to fill two pipes with a latency of five. */
  static void multiplyAdd(double[] sink) {
    var a = DoubleVector.broadcast(DOUBLES, sink.length * 1e-3);
    var s0 = a.add(1);
    var s1 = a.add(2);
    var s2 = a.add(3);
    var s3 = a.add(4);
    var s4 = a.add(5);
    var s5 = a.add(6);
    var s6 = a.add(7);
    var s7 = a.add(8);
    var s8 = a.add(9);
    var s9 = a.add(10);
    for (int k = 0; k < LINKS; k++) {
      s0 = a.fma(a, s0);
      s1 = a.fma(a, s1);
      s2 = a.fma(a, s2);
      s3 = a.fma(a, s3);
      s4 = a.fma(a, s4);
      s5 = a.fma(a, s5);
      s6 = a.fma(a, s6);
      s7 = a.fma(a, s7);
      s8 = a.fma(a, s8);
      s9 = a.fma(a, s9);
    }
    s0.add(s1).add(s2).add(s3).add(s4).add(s5).add(s6).add(s7).add(s8).add(s9).intoArray(sink, 0);
  }
}
