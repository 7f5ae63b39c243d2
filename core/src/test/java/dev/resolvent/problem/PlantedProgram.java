package dev.resolvent.problem;

import static dev.resolvent.problem.PlainProgram.INF;
import static dev.resolvent.problem.PlainProgram.dot;

import dev.resolvent.prox.Cone;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A seeded program built around a known answer. It has every kind of bound and row, degenerate and
 * repeated ones among them, in units that differ from line to line.
 */
final class PlantedProgram {
  enum Kind {
    LINEAR,
    QUADRATIC,
    CONIC
  }

  private static final List<Cone> CONES =
      List.of(
          Cone.secondOrder(4),
          Cone.rotatedSecondOrder(3),
          Cone.exponential(),
          Cone.exponential().dual(),
          Cone.power(0.3),
          Cone.power(0.6).dual(),
          Cone.semidefinite(3),
          Cone.nonnegative(2),
          Cone.zero(1),
          Cone.free(2));

  final PlainProgram program;
  final double[] x;
  final double optimum;

  private final SplittableRandom random;
  private final double decades;
  private final double[] units;
  private final int n;

  /** The units of the variables and the rows lie within so many decades of 1. */
  PlantedProgram(Kind kind, long seed, int most, double decades) {
    random = new SplittableRandom(seed);
    this.decades = decades;
    n = random.nextInt(2, most);
    program = new PlainProgram(new double[n]);
    units = new double[n];
    x = new double[n];
    for (int j = 0; j < n; j++) {
      units[j] = unit();
      x[j] = random.nextGaussian() * units[j];
      double[] range = around(x[j], units[j]);
      program.bound(j, range[0], range[1]);
      program.c[j] = range[2];
    }
    for (int i = random.nextInt(1, 2 * n); i > 0; i--) {
      addRow();
    }
    for (int k = kind == Kind.QUADRATIC ? random.nextInt(1, n + 1) : 0; k > 0; k--) {
      addCurvature(line(1));
    }
    for (int k = kind == Kind.CONIC ? random.nextInt(1, 5) : 0; k > 0; k--) {
      addCone(CONES.get(random.nextInt(CONES.size())));
    }
    optimum = program.objective(x);
  }

  private double unit() {
    return Math.pow(10, decades * random.nextDouble(-1, 1));
  }

  /** Returns bounds around a value, and a multiplier that suits them. */
  private double[] around(double value, double unit) {
    double below = random.nextBoolean() ? -INF : value - unit * random.nextDouble(0.1, 2);
    double above = random.nextBoolean() ? INF : value + unit * random.nextDouble(0.1, 2);
    double force = random.nextInt(5) == 0 ? 0 : random.nextDouble(0.1, 2) / unit;
    return switch (random.nextInt(8)) {
      case 0, 1 -> new double[] {value, above, force};
      case 2 -> new double[] {below, value, -force};
      case 3 -> new double[] {value, value, random.nextGaussian() / unit};
      default -> new double[] {below, above, 0};
    };
  }

  private double[] line(double unit) {
    double[] line = new double[n];
    for (int k = 0; k < 4; k++) {
      int j = random.nextInt(n);
      line[j] = random.nextGaussian() * unit / units[j];
    }
    return line;
  }

  private void addToCost(double factor, double[] line) {
    Arrays.setAll(program.c, j -> program.c[j] + factor * line[j]);
  }

  private void addRow() {
    double unit = unit();
    double[] line = line(unit);
    for (int copies = random.nextInt(10) == 0 ? 2 : 1; copies > 0; copies--) {
      double[] range = around(dot(line, x), unit);
      program.row(range[0], range[1], line);
      addToCost(range[2], line);
    }
  }

  private void addCurvature(double[] line) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        program.q[i][j] += line[i] * line[j];
      }
    }
    addToCost(-dot(line, x), line);
  }

  private void addCone(Cone cone) {
    double unit = unit();
    double[] v = random.doubles(cone.size(), -1, 1).toArray();
    double[] slack = PlainProgram.project(cone, v);
    double[][] g = new double[v.length][];
    double[] h = new double[v.length];
    for (int i = 0; i < v.length; i++) {
      g[i] = line(unit);
      h[i] = unit * slack[i] - dot(g[i], x);
      addToCost((slack[i] - v[i]) / unit, g[i]);
    }
    program.cone(cone, h, g);
  }

  /** Adds three rows of which no point can meet all. */
  PlainProgram infeasible() {
    double[] first = line(1);
    double[] second = line(1);
    double[] both = new double[n];
    Arrays.setAll(both, j -> first[j] + second[j]);
    return program
        .row(-INF, dot(first, x), first)
        .row(-INF, dot(second, x), second)
        .row(dot(both, x) + 0.5, INF, both);
  }

  /** Returns this program with two more variables, which can rise together for ever, at a gain. */
  PlainProgram unbounded() {
    var wider = new PlainProgram(Arrays.copyOf(program.c, n + 2));
    for (int j = 0; j < n; j++) {
      wider.bound(j, program.lower[j], program.upper[j]);
      System.arraycopy(program.q[j], 0, wider.q[j], 0, n);
    }
    wider.bound(n, 0, INF).c[n] = -2;
    wider.c[n + 1] = 1;
    program.rows.forEach(row -> wider.rows.add(Arrays.copyOf(row, n + 2)));
    program.coneRows.forEach(row -> wider.coneRows.add(Arrays.copyOf(row, n + 2)));
    wider.ranges.addAll(program.ranges);
    wider.offsets.addAll(program.offsets);
    wider.cones.addAll(program.cones);
    double[] link = Arrays.copyOf(line(1), n + 2);
    link[n] = 1;
    link[n + 1] = -0.7;
    return wider.row(1, 1, link);
  }
}
