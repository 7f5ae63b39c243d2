package dev.resolvent.simd;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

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

  private static final long[] OFFSETS = {0, 2, -1, 1, 0};
  private static final double[] WEIGHTS = {0.3, -1.7, 1, 0.1, 0.7};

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

  final BlockedProduct.Task task = new BlockedProduct.Task();
  private @Nullable BlockedProduct product;
  private final PixelRow row = new PixelRow();
  private final HalpernPass pass = new HalpernPass();
  private final double largest;

  private final Arena arena;
  private final SplittableRandom random;
  private final double[] pool;

  Operands(Arena arena, int from, int count, long seed, double[] pool) {
    this.arena = arena;
    this.random = new SplittableRandom(seed);
    this.pool = pool;
    this.from = from;
    this.to = (long) from + count;
    x = values(to);
    y = values(to);
    out = values(to);
    lower = between(0, 0.5, count);
    upper = between(0.5, 1, count);
    largest = new Level1Kernels().max(1, x, from, to);
    int rows = 1 + (int) Math.floorMod(seed, 12L);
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
    task.beta = random.nextBoolean() ? 0 : -1.7;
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

  /** Returns values for operands to draw on. If {@code odd}, a sixth are zero, huge or NaN. */
  static double[] pool(long seed, int size, boolean odd) {
    var random = new SplittableRandom(seed);
    double[] values = new double[size];
    for (int i = 0; i < size; i++) {
      values[i] =
          odd && random.nextInt(6) == 0
              ? ODD[random.nextInt(ODD.length)]
              : Math.scalb(random.nextDouble(-1, 1), random.nextInt(-2, 5));
    }
    return values;
  }

  /** Calls one kernel of an implementation. */
  void run(Kernel kernel, Kernels k) {
    switch (kernel) {
      case DOT -> result = k.level1().dot(x, y, from, to);
      case SUM -> result = k.level1().sum(x, from, to);
      case MAX -> result = k.level1().max(-1, x, from, to);
      case SCALE -> k.level1().scale(0.3, x, out, from, to);
      case COMBINE -> k.level1().combine(0.3, x, -1.7, y, out, from, to);
      case WEIGH -> k.level1().weigh(x, y, out, from, to);
      case STEP_FREE -> k.step().free(step, from, to);
      case STEP_SQUARES -> result = k.step().freeWithSquares(step, from, to);
      case STEP_CLAMP -> k.step().clamp(step, 0, 1, from, to);
      case STEP_BOX -> k.step().box(step, lower, upper, from, from, to);
      case STEP_SHRINK -> k.step().shrink(step, 0.7, 0.2, from, to);
      case STEP_SHRINK_EACH -> k.step().shrinkEach(step, lower, upper, from, from, to);
      case MEASURE -> k.trial().measure(step, to, sums);
      case CLAMP -> k.prox().clamp(x, 0, 1, out, from, to);
      case BOX -> k.prox().box(x, lower, upper, from, out, from, to);
      case SHRINK -> k.prox().shrink(x, 0.25, 0.9, out, from, to);
      case SHRINK_EACH -> k.prox().shrinkEach(x, 0.7, lower, upper, from, out, from, to);
      case METRIC_SHRINK -> k.prox().metricShrink(x, 0.7, y, 0.3, 0.2, out, from, to);
      case METRIC_SHRINK_EACH -> k.prox().metricShrinkEach(x, 0.7, y, lower, upper, out, from, to);
      case SIMPLEX -> k.prox().simplex(x, largest, 40, out, from, to);
      case SUPPORT -> k.entrywise().support(x, 0.7, y, lower, upper, out, 0, to - from);
      case NET_CONJUGATE -> k.entrywise().netConjugate(x, 0.7, y, lower, upper, out, 0, to - from);
      case BARRIER -> k.entrywise().barrier(x, 0.7, upper, -1, out, 0, to - from);
      case WITH_SIGNS -> k.entrywise().withSigns(x, y, out, from, to);
      case SLIDE -> k.entrywise().slide(x, 0.3, y, 2, lower, upper, out, step.w, 0, to - from);
      case OMEGA_STEP -> k.entrywise().omegaStep(x, y, sizesOfX(), from, to);
      case LOG -> k.exp().scaledLog(sizesOfX(), 1, from, to);
      case FILTER -> filter(k);
      case DISCS -> k.image().discs(x, half(), 1.7, out, from, from + half());
      case LENGTHS -> k.image().lengths(x, half(), out, from, from + half());
      case PULL -> k.image().pull(x, 0.3, y, step.anchor, out, from, to);
      case PIXEL_STEP -> k.image().pixelStep(row(perColumn), 0.3, 0.6, from, from + half());
      case PAIR_STEP -> k.image().pairStep(row(step.anchor), 0.3, 1.7, from, from + half());
      case HALPERN_PRIMAL -> k.halpern().primal(halpern(), half() / 8, to - from);
      case HALPERN_DUAL -> k.halpern().dual(halpern(), half() / 8, to - from);
      case HUBER -> k.loss().huber(x, 0.1, y, 1, out, from, to);
      case WHOLE_POWER -> k.loss().power(x, 0.1, y, 5, out, from, to);
      case POWER -> k.loss().power(x, 0, y, 2.6, out, from, to);
      case LOGISTIC -> k.loss().logistic(x, 0.1, y, out, from, to);
      case POISSON -> k.loss().poisson(x, 0.1, y, out, from, to);
      case LOGISTIC_VALUE -> k.loss().logisticValue(x, 0.1, y, out, from, to);
      case POISSON_VALUE -> k.loss().poissonValue(x, 0.1, y, out, from, to);
      case VALUE_FROM_SLOPE -> k.loss().valueFromSlope(x, 0.1, y, step.w, 0.3, 0.5, out, from, to);
      case EXP -> k.exp().exp(x, out, from, to);
      case LOG1P -> k.exp().log1p(x, out, from, to);
      case SIGMOID -> k.exp().logistic(x, out, from, to);
      case ADD_SHIFTED -> k.level1().addShifted(0.3, x, -from, out, from, to);
      case MULTIPLY -> k.denseFor(bands).multiply(bands, x, perRow, 0, bands.height());
      case ACCUMULATE -> k.denseFor(bands).accumulate(bands, factors, out, 0, bands.height());
      case BOTH -> k.dense().both(groups, x, perRow, factors, out, 0, groups.height());
      case MULTIPLY_ROWS -> k.rows().multiply(bands, x, perRow, 0, bands.height());
      case ACCUMULATE_ROWS -> k.rows().accumulate(bands, factors, out, 0, bands.height());
      case BOTH_ROWS -> k.rows().both(groups, x, perRow, factors, out, 0, groups.height());
      case STRIPS -> k.strip().transposed(wide, factors, perColumn);
      case TILE -> multiplyMatrices(k);
    }
  }

  private long half() {
    return (to - from) / 2;
  }

  private PixelRow row(MemorySegment below) {
    row.point = x;
    row.next = out;
    row.target = step.anchor;
    row.weights = y;
    row.upper = y;
    row.lower = below;
    row.moves = step.w;
    row.horizontalMoves = perColumn;
    row.pixelsAt = half() / 2;
    row.weightsAt = half() / 3;
    row.aboveAt = half() / 4;
    row.horizontalAt = half();
    row.stretch = 1.9;
    return row;
  }

  /** The point is overwritten, so it gets the same input at every call. */
  private HalpernPass halpern() {
    pass.point = out.copyFrom(x);
    pass.next = step.w;
    pass.reflected = perColumn;
    pass.anchor = step.anchor;
    pass.image = y;
    pass.lower = lower;
    pass.upper = upper;
    pass.cost = step.fBefore;
    pass.primalSteps = upper;
    pass.dualStep = step.size;
    pass.pull = step.inertia;
    return pass;
  }

  private void filter(Kernels k) {
    long end = Math.max(from, to - 3);
    k.image().filter(x, 1, OFFSETS, WEIGHTS, false, out, from, end);
    k.image().filter(y, 1, OFFSETS, WEIGHTS, true, out, from, end);
  }

  /** A kernel that works in place gets the same input at every call. */
  private MemorySegment sizesOfX() {
    EntrywiseKernels.SCALAR.withSigns(x, out.fill((byte) 0), out, from, to);
    return out;
  }

  private void multiplyMatrices(Kernels kernels) {
    if (product == null) {
      product = new BlockedProduct();
    }
    task.kernels = kernels.tile();
    product.compute(task, 0, task.c.rows(), from, to);
  }

  private MemorySegment values(long count) {
    MemorySegment values = arena.allocate(JAVA_DOUBLE, count);
    for (long at = 0; at < count; ) {
      int first = random.nextInt(pool.length);
      int run = (int) Math.min(count - at, pool.length - first);
      MemorySegment.copy(pool, first, values, JAVA_DOUBLE, at * 8, run);
      at += run;
    }
    return values;
  }

  private MemorySegment between(double least, double most, int count) {
    MemorySegment values = arena.allocate(JAVA_DOUBLE, count);
    for (long at = 0; at < count * 8L; at += 8) {
      values.set(Level1Kernels.DOUBLE, at, random.nextDouble(least, most));
    }
    return values;
  }
}
