package dev.resolvent.problem;

import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.offheap.Matrix;
import dev.resolvent.offheap.SparseMatrix;
import dev.resolvent.offheap.Vec;
import dev.resolvent.prox.Cone;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A program in plain arrays, with checks of answers and rays that share no code with its solver.
 */
final class PlainProgram {
  static final double INF = Double.POSITIVE_INFINITY;

  final int n;
  final double[] c;
  final double[][] q;
  final double[] lower;
  final double[] upper;
  final List<double[]> rows = new ArrayList<>();
  final List<double[]> ranges = new ArrayList<>();
  final List<double[]> coneRows = new ArrayList<>();
  final List<Double> offsets = new ArrayList<>();
  final List<Cone> cones = new ArrayList<>();

  /** Begins with free variables. */
  PlainProgram(double... c) {
    this.c = c;
    n = c.length;
    q = new double[n][n];
    lower = new double[n];
    upper = new double[n];
    bounds(-INF, INF);
  }

  PlainProgram bounds(double low, double high) {
    Arrays.fill(lower, low);
    Arrays.fill(upper, high);
    return this;
  }

  PlainProgram bound(int j, double low, double high) {
    lower[j] = low;
    upper[j] = high;
    return this;
  }

  PlainProgram diagonal(double... entries) {
    for (int j = 0; j < n; j++) {
      q[j][j] = entries[j];
    }
    return this;
  }

  PlainProgram row(double low, double high, double... entries) {
    rows.add(entries);
    ranges.add(new double[] {low, high});
    return this;
  }

  PlainProgram cone(Cone cone, double[] h, double[]... g) {
    cones.add(cone);
    coneRows.addAll(List.of(g));
    Arrays.stream(h).forEach(offsets::add);
    return this;
  }

  Vec side(int which, Arena arena) {
    return Vec.of(arena, ranges.stream().mapToDouble(range -> range[which]).toArray());
  }

  Vec offset(Arena arena) {
    return Vec.of(arena, offsets.stream().mapToDouble(h -> h).toArray());
  }

  Matrix matrix(List<double[]> lines, Arena arena) {
    return SparseMatrix.of(
        arena,
        lines.size(),
        n,
        visitor -> {
          for (int i = 0; i < lines.size(); i++) {
            for (int j = 0; j < n; j++) {
              if (lines.get(i)[j] != 0) {
                visitor.visit(i, j, lines.get(i)[j]);
              }
            }
          }
        });
  }

  ConicProgram.Builder builder(Arena arena) {
    return ConicProgram.builder(Vec.of(arena, c))
        .quadratic(matrix(List.of(q), arena))
        .bounds(Vec.of(arena, lower), Vec.of(arena, upper))
        .rows(matrix(rows, arena), side(0, arena), side(1, arena))
        .cones(matrix(coneRows, arena), offset(arena), cones);
  }

  static double dot(double[] row, double[] z) {
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += row[j] * z[j];
    }
    return sum;
  }

  double objective(double[] z) {
    double sum = dot(c, z);
    for (int j = 0; j < n; j++) {
      sum += 0.5 * z[j] * dot(q[j], z);
    }
    return sum;
  }

  /** Returns entry j of Aᵀy + Gᵀy. */
  double pull(int j, double[] z) {
    double sum = 0;
    for (int i = 0; i < rows.size() + coneRows.size(); i++) {
      sum += z[n + i] * (i < rows.size() ? rows.get(i) : coneRows.get(i - rows.size()))[j];
    }
    return sum;
  }

  static double[] project(Cone cone, double[] v) {
    try (Arena arena = Arena.ofConfined()) {
      Vec out = Vec.allocate(arena, v.length);
      cone.resolve(1, Vec.of(arena, v), out);
      return out.toArray();
    }
  }

  private static double distance(Cone cone, double[] v) {
    double[] nearest = project(cone, v);
    double distance = 0;
    for (int i = 0; i < v.length; i++) {
      distance = Math.hypot(distance, v[i] - nearest[i]);
    }
    return distance;
  }

  /** Returns the norm of the violations, with the sides times 1 for a point and 0 for a ray. */
  double violation(double[] z, double sides) {
    double norm = 0;
    for (int i = 0; i < rows.size(); i++) {
      norm = Math.hypot(norm, beyond(dot(rows.get(i), z), ranges.get(i), sides));
    }
    int at = 0;
    for (Cone cone : cones) {
      double[] slack = new double[(int) cone.size()];
      for (int i = 0; i < slack.length; i++, at++) {
        slack[i] = dot(coneRows.get(at), z) + sides * offsets.get(at);
      }
      norm = Math.hypot(norm, distance(cone, slack));
    }
    return norm;
  }

  private static double beyond(double value, double[] range, double sides) {
    double below = range[0] == -INF ? 0 : sides * range[0] - value;
    return Math.max(0, Math.max(below, range[1] == INF ? 0 : value - sides * range[1]));
  }

  private double sideNorm() {
    double norm = offsets.stream().reduce(0.0, Math::hypot);
    for (double[] range : ranges) {
      norm =
          Math.hypot(
              norm, Arrays.stream(range).map(Math::abs).filter(Double::isFinite).max().orElse(0));
    }
    return norm;
  }

  /**
   * Returns the dual's linear terms and the norm of its residual, with the objective or without.
   */
  private double[] dual(double[] z, double objective) {
    double value = 0;
    double rest = 0;
    for (int j = 0; j < n; j++) {
      double g = objective * (c[j] + dot(q[j], z)) - pull(j, z);
      double bound = g > 0 ? lower[j] : upper[j];
      value += Double.isFinite(bound) ? g * bound : 0;
      rest = Math.hypot(rest, Double.isFinite(bound) ? 0 : g);
    }
    int at = n;
    for (double[] range : ranges) {
      double y = z[at++];
      value += y == 0 ? 0 : y * range[y > 0 ? 0 : 1];
    }
    for (Cone cone : cones) {
      double[] y = Arrays.copyOfRange(z, at, at + (int) cone.size());
      assertThat(distance(cone.dual(), y)).isLessThanOrEqualTo(1e-11 * Math.sqrt(dot(y, y)));
      for (double entry : y) {
        value -= entry * offsets.get(at++ - n - rows.size());
      }
    }
    return new double[] {value, rest};
  }

  void assertFeasible(double[] z, double tolerance) {
    for (int j = 0; j < n; j++) {
      assertThat(z[j]).isBetween(lower[j], upper[j]);
    }
    assertThat(violation(z, 1)).isLessThanOrEqualTo(1.01 * tolerance * (1 + sideNorm()));
  }

  void assertOptimal(double[] z, double tolerance) {
    assertFeasible(z, tolerance);
    double[] dual = dual(z, 1);
    assertThat(dual[1]).isLessThanOrEqualTo(1.01 * tolerance * (1 + Math.sqrt(dot(c, c))));
    double primal = objective(z);
    double bound = dual[0] - (primal - dot(c, z));
    assertThat(Math.abs(primal - bound))
        .isLessThanOrEqualTo(1.01 * tolerance * (1 + Math.abs(primal) + Math.abs(bound)));
  }

  void assertDualRay(double[] ray) {
    double[] dual = dual(ray, 0);
    assertThat(dual[0]).isPositive();
    assertThat(dual[1]).isLessThanOrEqualTo(1e-8 * Math.sqrt(n) * dual[0]);
  }

  void assertPrimalRay(double[] ray) {
    double gain = -dot(c, ray);
    assertThat(gain).isPositive();
    assertThat(violation(ray, 0)).isLessThanOrEqualTo(1e-8 * Math.sqrt(ray.length) * gain);
    for (int j = 0; j < n; j++) {
      assertThat(beyond(ray[j], new double[] {lower[j], upper[j]}, 0)).isZero();
      assertThat(Math.abs(dot(q[j], ray))).isLessThanOrEqualTo(1e-8 * gain);
    }
  }
}
