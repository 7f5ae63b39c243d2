package dev.resolvent.simd;

import java.lang.foreign.Arena;

/**
 * Calls of a vector kernel on small made-up operands, which get it compiled at little cost. Their
 * lengths and values take every branch, so that no real call sends it back to the interpreter.
 */
final class Drill {
  /** Every kind of tail, and last a range of two tiles. */
  private static final int[] LENGTHS = {1, 3, 6, 7, 8, 11, 15, 16, 23, 39, 47, 64, 103, 203, 527};

  /** So many of the first lengths take every branch but that to a second tile. */
  private static final int SHORT = 9;

  private static final int PROBE = 5;
  private static final double[] PLAIN = Operands.pool(1, 1024, false);
  private static final double[] ODD = Operands.pool(2, 1024, true);

  private final Kernels vector = Kernels.vector();
  private final Operands[] operands = new Operands[LENGTHS.length];

  /** No whole vector of elements, and for a matrix one step over one group. */
  private final Operands empty;

  private final Operands group;

  Drill(Arena arena) {
    for (int i = 0; i < operands.length; i++) {
      operands[i] = new Operands(arena, i % 2, LENGTHS[i], i * 7L + 3, i % 3 == 0 ? ODD : PLAIN);
    }
    empty = new Operands(arena, 0, 0, 0, PLAIN);
    group = new Operands(arena, 0, Order.GROUP, 0, PLAIN);
  }

  /** Gives the twin, which a vector kernel calls for its tail, a profile with every branch. */
  void exerciseTwin(Kernel kernel) {
    for (int pass = 0; pass < 32; pass++) {
      pass(kernel, Kernels.scalar(), operands.length - 1);
    }
  }

  /** Makes about 250 calls of realistic lengths. */
  void exercise(Kernel kernel) {
    for (int pass = 0; pass < 16; pass++) {
      pass(kernel, vector, operands.length);
    }
  }

  /**
   * Makes about 250 calls with a fiftieth of the garbage. C2 counts calls, however short; but it
   * then takes the loops for short ones, and may compile them a little worse.
   */
  void exerciseFrugally(Kernel kernel, boolean everyBranch) {
    boolean matrix = kernel.compareTo(Kernel.TILE) <= 0;
    for (int call = 0; call < 256; call++) {
      if (kernel == Kernel.MEASURE) {
        ((VectorTrialKernels) vector.trial()).walk(empty.step, 0, 0, empty.sums.partials, 0);
      } else {
        (matrix ? group : empty).run(kernel, vector);
      }
    }
    if (everyBranch) {
      pass(kernel, vector, SHORT);
      operands[matrix ? SHORT : operands.length - 1].run(kernel, vector);
    }
  }

  /**
   * Tells whether the kernel allocates nothing or, where that is unknown, keeps up with its twin.
   */
  boolean isCompiled(Kernel kernel) {
    long before = Vm.allocatedBytes();
    if (before == Vm.UNKNOWN) {
      exerciseTwin(kernel);
      return bestNanos(kernel, vector) < 2 * bestNanos(kernel, Kernels.scalar());
    }
    operands[PROBE].run(kernel, vector);
    for (int pass = 0; pass < 4 && Vm.allocatedBytes() == before; pass++) {
      pass(kernel, vector, operands.length);
    }
    return Vm.allocatedBytes() == before;
  }

  private long bestNanos(Kernel kernel, Kernels kernels) {
    long best = Long.MAX_VALUE;
    for (int pass = 0; pass < 4; pass++) {
      long start = System.nanoTime();
      pass(kernel, kernels, operands.length);
      best = Math.min(best, System.nanoTime() - start);
    }
    return best;
  }

  private void pass(Kernel kernel, Kernels kernels, int count) {
    for (int i = 0; i < count; i++) {
      operands[i].run(kernel, kernels);
    }
  }
}
