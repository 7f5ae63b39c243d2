package dev.resolvent.bench;

import dev.resolvent.bench.Claim.Verdict;
import dev.resolvent.bench.PlainCone.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded sparse programs, each built around a point that meets its optimality conditions. */
final class GeneratedPrograms {
  static final int ENTRIES_IN_A_ROW = 20;

  static final List<PlainCone> EVERY_CONE =
      List.of(
          new PlainCone(Kind.POWER, 3, 0.3),
          new PlainCone(Kind.DUAL_EXPONENTIAL, 3),
          new PlainCone(Kind.ROTATED, 4),
          new PlainCone(Kind.SEMIDEFINITE, 6),
          new PlainCone(Kind.NONNEGATIVE, 2),
          new PlainCone(Kind.FREE, 1),
          new PlainCone(Kind.EXPONENTIAL, 3),
          new PlainCone(Kind.ZERO, 1),
          new PlainCone(Kind.DUAL_POWER, 3, 0.6),
          new PlainCone(Kind.SECOND_ORDER, 4));

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private GeneratedPrograms() {}

  /** A program and a solution (x, y). */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Planted(ProgramCase model, double[] solution) {}

  /** Returns what stands in for a set when a report is only tried out. */
  static List<ProgramCase> tiny(String set) {
    if (set.equals("lp-infeasible")) {
      return List.of(
          pair("infeasible", 3, 1, Verdict.INFEASIBLE),
          pair("unbounded", 1, INFINITY, Verdict.UNBOUNDED));
    }
    List<PlainCone> cones = set.equals("conic") ? EVERY_CONE : List.of();
    return IntStream.of(1, 2)
        .mapToObj(seed -> planted(20, set.equals("qp"), cones, seed).model())
        .toList();
  }

  /** Returns min −x₁ with 0 ≤ x ≤ upper, x₁ + x₂ ≥ least and x₁ − x₂ ≤ 1. */
  private static ProgramCase pair(String name, double least, double upper, Verdict verdict) {
    var program =
        new PlainProgram(
            new double[] {-1, 0},
            Triplets.NONE,
            0,
            new double[2],
            new double[] {upper, upper},
            new Triplets(
                new int[] {0, 0, 1, 1}, new int[] {0, 1, 0, 1}, new double[] {1, 1, 1, -1}),
            new double[] {least, -INFINITY},
            new double[] {INFINITY, 1},
            new double[0],
            List.of());
    return new ProgramCase(name, program, Set.of(verdict), Double.NaN);
  }

  /**
   * Returns a program with twice as many variables as rows, of which there must be ten or more. A
   * third of the rows are equations, and half of the variables rest on a bound.
   */
  static Planted planted(int rows, boolean quadratic, List<PlainCone> cones, long seed) {
    var random = new SplittableRandom(seed);
    int n = 2 * rows;
    int constraints = rows + cones.stream().mapToInt(PlainCone::size).sum();
    Triplets a = scattered(constraints, n, random);
    Triplets q = quadratic ? tridiagonal(n) : Triplets.NONE;

    double[] x = new double[n];
    double[] c = new double[n];
    double[] upper = new double[n];
    for (int j = 0; j < n; j++) {
      x[j] = j % 4 == 0 ? 0 : random.nextDouble(0.1, 1);
      upper[j] = j % 4 == 1 ? x[j] : INFINITY;
      c[j] = j % 4 == 0 ? random.nextDouble() : j % 4 == 1 ? -random.nextDouble() : 0;
    }
    double[] ax = a.times(x, constraints);
    double[] y = new double[constraints];
    double[] rowLower = new double[rows];
    double[] rowUpper = new double[rows];
    for (int i = 0; i < rows; i++) {
      y[i] = i % 3 == 0 ? random.nextGaussian() : i % 3 == 1 ? random.nextDouble() : 0;
      rowLower[i] = i % 3 == 2 ? -INFINITY : ax[i];
      rowUpper[i] = i % 3 == 0 ? ax[i] : i % 3 == 1 ? INFINITY : ax[i] + random.nextDouble();
    }
    double[] offset = new double[constraints - rows];
    int at = rows;
    for (PlainCone cone : cones) {
      double[] v = random.doubles(cone.size(), -1, 1).toArray();
      double[] member = cone.nearest(v);
      for (int k = 0; k < v.length; k++, at++) {
        y[at] = member[k] - v[k]; // in the dual cone, and at right angles to the member
        offset[at - rows] = member[k] - ax[at];
      }
    }
    double[] aty = a.transposed().times(y, n);
    double[] qx = q.times(x, n);
    Arrays.setAll(c, j -> c[j] + aty[j] - qx[j]);
    double optimum = 1 + IntStream.range(0, n).mapToDouble(j -> x[j] * (c[j] + qx[j] / 2)).sum();

    var program =
        new PlainProgram(c, q, 1, new double[n], upper, a, rowLower, rowUpper, offset, cones);
    double[] z = Arrays.copyOf(x, n + constraints);
    System.arraycopy(y, 0, z, n, constraints);
    return new Planted(
        new ProgramCase("seed-" + seed, program, Set.of(Verdict.SOLVED), optimum), z);
  }

  /** Gives each row one Gaussian entry at a random place in each of equal stripes of columns. */
  private static Triplets scattered(int rows, int columns, SplittableRandom random) {
    int size = rows * ENTRIES_IN_A_ROW;
    int stripe = columns / ENTRIES_IN_A_ROW;
    var a = new Triplets(new int[size], new int[size], new double[size]);
    for (int k = 0; k < size; k++) {
      a.row()[k] = k / ENTRIES_IN_A_ROW;
      a.column()[k] = k % ENTRIES_IN_A_ROW * stripe + random.nextInt(stripe);
      a.value()[k] = random.nextGaussian();
    }
    return a;
  }

  private static Triplets tridiagonal(int n) {
    var q = new Triplets.Builder().add(0, 0, 2.5);
    for (int j = 1; j < n; j++) {
      q.add(j, j, 2.5).add(j, j - 1, -1).add(j - 1, j, -1);
    }
    return q.build();
  }
}
