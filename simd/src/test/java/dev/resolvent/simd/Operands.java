package dev.resolvent.simd;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded inputs for any kernel, and room for what it writes and returns. */
final class Operands {
  private static final double[] ODD = {
    0,
    -0.0,
    1,
    -1,
    0.25,
    709.9,
    -745.2,
    1e300,
    -1e300,
    1e-300,
    Double.MIN_VALUE,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.NaN
  };

  final long from;
  final long to;
  final MemorySegment x;
  final MemorySegment y;
  final MemorySegment lower;
  final MemorySegment upper;
  final MemorySegment out;
  final MemorySegment perRow;
  final MemorySegment perColumn;
  final MemorySegment factors;
  final DenseRows wide;
  final Bands bands;
  final Bands groups;
  final Step step = new Step();
  final TrialSums sums = new TrialSums();
  double result;

  private final BlockedProduct.Task task = new BlockedProduct.Task();
  private BlockedProduct product;

  private final Arena arena;
  private final SplittableRandom random;
  private final boolean odd;

  Operands(Arena arena, int from, int count, long seed, boolean odd) {
    this.arena = arena;
    this.random = new SplittableRandom(seed);
    this.odd = odd;
    this.from = from;
    this.to = (long) from + count;
    x = values(to);
    y = values(to);
    out = values(to);
    lower = arena.allocateFrom(JAVA_DOUBLE, random.doubles(count, 0, 0.5).toArray());
    upper = arena.allocateFrom(JAVA_DOUBLE, random.doubles(count, 0.5, 1).toArray());
    int rows = 1 + random.nextInt(12);
    perRow = values(rows + 1);
    factors = values(rows + 1);
    var matrix = new DenseRows(values((rows + 1) * (to + 3)), rows + 1, to, (to + 3) * 8);
    bands = Bands.of(matrix, 1, rows, from, count);
    groups = Bands.of(matrix, 1, count < 8 ? 0 : rows, from, count & -8);
    long columns = (long) StripKernels.FEWEST_COLUMNS + count;
    wide = new DenseRows(values(rows * (columns + from)), rows, columns, (columns + from) * 8);
    perColumn = values(columns + 1);
    task.a = new DenseRows(values((rows + 1) * 5L), rows + 1, 5, 40);
    task.transposeA = true;
    task.b = matrix;
    task.c = new DenseRows(values(5 * to), 5, to, to * 8);
    task.alpha = 0.3;
    task.beta = seed % 2 == 0 ? 0 : -1.7;
    step.x = x;
    step.f = y;
    step.xBefore = values(to);
    step.fBefore = values(to);
    step.anchor = values(to);
    step.fNext = values(to);
    step.w = values(to);
    step.xNext = out;
    step.size = random.nextDouble(0.01, 1);
    step.inertia = random.nextDouble();
    step.reflection = random.nextDouble();
    step.shift = random.nextDouble();
  }

  void multiplyMatrices(Kernels kernels) {
    if (product == null) {
      product = new BlockedProduct(kernels.tile());
    }
    product.compute(task, 0, task.c.rows(), from, to);
  }

  /** Returns the bits of all that a kernel could have changed, with every NaN alike. */
  List<Long> bits() {
    List<Long> bits = new ArrayList<>();
    for (MemorySegment segment : List.of(x, y, out, perRow, perColumn, step.w, task.c.entries())) {
      for (double value : segment.toArray(JAVA_DOUBLE)) {
        bits.add(Double.doubleToLongBits(value));
      }
    }
    for (double value :
        new double[] {
          result,
          sums.moved,
          sums.changed,
          sums.aligned,
          sums.certificate,
          sums.shifted,
          sums.forward
        }) {
      bits.add(Double.doubleToLongBits(value));
    }
    return bits;
  }

  private MemorySegment values(long count) {
    double[] values = new double[(int) count];
    for (int i = 0; i < count; i++) {
      boolean special = odd && random.nextInt(6) == 0;
      values[i] =
          special
              ? ODD[random.nextInt(ODD.length)]
              : random.nextGaussian() * Math.exp(random.nextGaussian());
    }
    return arena.allocateFrom(JAVA_DOUBLE, values);
  }
}
