package dev.resolvent.prox;

import static java.lang.Math.abs;
import static java.lang.Math.max;

import dev.resolvent.offheap.DenseMatrix;
import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every prox with random data, beside its definition written out without the library. */
final class Catalogue {
  static final double INF = Double.POSITIVE_INFINITY;

  /**
   * A prox and its definition.
   *
   * @param dual the definition of the conjugate, where it is short
   * @param shifted whether its arithmetic adds offsets, whose rounding then shows
   */
  record Entry(
      String name,
      Prox prox,
      ToDoubleFunction<double[]> primal,
      @Nullable ToDoubleFunction<double[]> dual,
      boolean shifted) {}

  private final Arena arena = Arena.ofAuto();
  private final List<Entry> entries = new ArrayList<>();
  private final int n;
  private final double unit;
  private final SplittableRandom random;

  /**
   * Makes the entries for points of n coordinates, and with sets of about the size {@code unit}.
   */
  Catalogue(int n, double unit, SplittableRandom random) {
    this.n = n;
    this.unit = unit;
    this.random = random;
    boxes();
    planes();
    otherSets();
    cones();
    norms();
    groups();
    losses();
  }

  List<Entry> entries() {
    return entries;
  }

  /** Returns each entry under a rule of the calculus, and then under another. */
  List<Entry> compositions() {
    return entries.stream().map(this::composed).map(this::composed).toList();
  }

  /** Returns the entries that read the coordinates as a matrix: two rows, or the squarest. */
  List<Entry> matrices() {
    int rows =
        IntStream.rangeClosed(1, n).filter(k -> n % k == 0 && k * k <= n).max().orElseThrow();
    List<Entry> list = new ArrayList<>();
    for (int m : IntStream.of(rows, n / rows).distinct().toArray()) {
      list.add(
          new Entry(
              "spectralBall " + m,
              Prox.spectralBall(m, n / m, unit),
              x -> atMost(top(Jacobi.singularValues(x, m)), unit),
              y -> unit * l1(Jacobi.singularValues(y, m)),
              false));
    }
    if (n % 2 == 0) {
      int half = n / 2;
      list.add(
          new Entry(
              "discs",
              Prox.discs(unit),
              x -> sum(i -> i < half ? atMost(Math.hypot(x[i], x[i + half]), unit) : 0),
              y -> unit * sum(i -> i < half ? Math.hypot(y[i], y[i + half]) : 0),
              false));
    }
    if (rows * rows == n) {
      list.add(
          new Entry(
              "semidefiniteCone",
              Prox.semidefiniteCone(rows),
              this::semidefinite,
              y -> atMost(top(Jacobi.eigenvalues(y)), 1e-11 * norm(y)),
              false));
      list.add(
          new Entry(
              "spectraplex",
              Prox.spectraplex(rows),
              x -> semidefinite(x) + onPlane(each(i -> i % (rows + 1) == 0 ? 1 : 0), 1, x),
              y -> top(Jacobi.eigenvalues(y)),
              true));
    }
    return Stream.concat(list.stream(), list.stream().map(this::composed)).toList();
  }

  private double semidefinite(double[] x) {
    double[] symmetric = Jacobi.symmetricPart(x);
    double noise = 1e-11 * norm(x);
    return atMost(norm(each(i -> x[i] - symmetric[i])), noise)
        + atMost(top(Jacobi.eigenvalues(each(i -> -x[i]))), noise);
  }

  private void boxes() {
    double[] low = each(i -> i % 5 == 3 ? -INF : unit * random.nextDouble(-1, 0.5));
    double[] high = each(i -> i % 7 == 2 ? INF : unit * random.nextDouble(0.5, 2));
    double[] a = each(i -> i % 6 == 4 ? 0 : random.nextGaussian());
    double b = dot(a, each(_ -> unit / 2));
    ToDoubleFunction<double[]> box = x -> sum(i -> atMost(low[i], x[i]) + atMost(x[i], high[i]));
    add("free", Prox.free(), _ -> 0, y -> norm(y) == 0 ? 0 : INF);
    add("orthant", Prox.orthant(), total(t -> atMost(0, t)), total(t -> atMost(t, 0)));
    add("linfBall", Prox.linfBall(unit), total(t -> atMost(abs(t), unit)), y -> unit * l1(y));
    add(
        "box",
        Prox.box(vec(low), vec(high)),
        box,
        y -> sum(i -> y[i] == 0 ? 0 : max(low[i] * y[i], high[i] * y[i])));
    add(
        "cutBox",
        Prox.cutBox(vec(low), vec(high), vec(a), b),
        x -> box.applyAsDouble(x) + onPlane(a, b, x),
        null);
    double[] ones = each(_ -> 1);
    double cap = unit * random.nextDouble(1, 3) / n;
    add(
        "cappedSimplex",
        Prox.cappedSimplex(unit, cap),
        x -> sum(i -> atMost(0, x[i]) + atMost(x[i], cap)) + onPlane(ones, unit, x),
        y -> {
          double[] sorted = Arrays.stream(y).sorted().toArray();
          return sum(k -> sorted[n - 1 - k] * Math.clamp(unit - k * cap, 0, cap));
        });
    add(
        "simplex",
        Prox.simplex(unit),
        x -> sum(i -> atMost(0, x[i])) + onPlane(ones, unit, x),
        y -> unit * top(y));
    add("max", Prox.max(), Catalogue::top, y -> sum(i -> atMost(0, y[i])) + onPlane(ones, 1, y));
  }

  private void planes() {
    double[] a = each(_ -> 1e7 * random.nextGaussian());
    double b = 1e7 * unit * random.nextGaussian();
    add("halfspace", Prox.halfspace(vec(a), b), x -> dot(a, x) <= b ? 0 : onPlane(a, b, x), null);
    add("hyperplane", Prox.hyperplane(vec(a), b), x -> onPlane(a, b, x), null);
    double[] tiny = each(_ -> 1e-20 * random.nextGaussian());
    double[] third = each(_ -> random.nextGaussian());
    double[][] rows = {a, tiny, third, each(i -> 1e-7 * a[i] - third[i]), each(_ -> 0)};
    double[] point = each(_ -> unit * random.nextGaussian());
    double[] sides = Arrays.stream(rows).mapToDouble(row -> dot(row, point)).toArray();
    add(
        "affine",
        Prox.affine(DenseMatrix.of(arena, rows), vec(sides), arena),
        x -> IntStream.range(0, rows.length).mapToDouble(k -> onPlane(rows[k], sides[k], x)).sum(),
        null);
  }

  private void cones() {
    List<ConeDefinition> cones = new ArrayList<>();
    cones.addAll(List.of(ConeDefinition.zero(n), ConeDefinition.zero(n).dual()));
    cones.addAll(List.of(ConeDefinition.nonnegative(n), ConeDefinition.secondOrder(n)));
    if (n >= 2) {
      cones.add(ConeDefinition.rotated(n));
    }
    if (n == 3) {
      for (var cone : List.of(ConeDefinition.exponential(), ConeDefinition.power(0.3))) {
        cones.addAll(List.of(cone, cone.dual()));
      }
    }
    int order = (int) Math.sqrt(2 * n);
    if (order * (order + 1) == 2 * n) {
      cones.add(ConeDefinition.semidefinite(order));
    }
    for (ConeDefinition cone : cones) {
      add(
          cone.toString(),
          cone.cone(),
          x -> cone.holds(x, 1e-11 * norm(x)) ? 0 : INF,
          y -> cone.dual().holds(each(i -> -y[i]), 1e-11 * norm(y)) ? 0 : INF);
    }
  }

  private void otherSets() {
    add("ball", Prox.ball(unit), x -> atMost(norm(x), unit), y -> unit * norm(y));
    add("l1Ball", Prox.l1Ball(unit), x -> atMost(l1(x), unit), y -> unit * sizes(y)[0]);
    add(
        "secondOrderCone",
        Prox.secondOrderCone(),
        x -> atMost(norm(Arrays.copyOfRange(x, 1, n)), x[0]),
        y -> atMost(norm(Arrays.copyOfRange(y, 1, n)), -y[0]));
    add(
        "isotonicCone",
        Prox.isotonicCone(),
        x -> sum(i -> atMost(x[max(i - 1, 0)], x[i])),
        y -> runningSumsWithin(0, INF, y));
    add(
        "distance",
        Prox.distance(Prox.linfBall(unit)),
        x -> norm(each(i -> max(abs(x[i]) - unit, 0))),
        y -> unit * l1(y) + atMost(norm(y), 1));
  }

  private void norms() {
    double[] w = each(i -> i % 4 == 1 ? 0 : random.nextDouble(2));
    double[] ridge = each(_ -> random.nextDouble(0.1, 2) / unit);
    add("l1", Prox.l1(0.7), x -> 0.7 * l1(x), total(t -> atMost(abs(t), 0.7)));
    add(
        "weighted l1",
        Prox.l1(vec(w)),
        x -> sum(i -> w[i] * abs(x[i])),
        y -> sum(i -> atMost(abs(y[i]), w[i])));
    add("l2", Prox.l2(0.7), x -> 0.7 * norm(x), y -> atMost(norm(y), 0.7));
    add("linf", Prox.linf(0.7), x -> 0.7 * sizes(x)[0], y -> atMost(l1(y), 0.7));
    add(
        "squaredL2",
        Prox.squaredL2(3 / unit),
        x -> 1.5 / unit * dot(x, x),
        y -> unit * dot(y, y) / 6);
    add(
        "elasticNet",
        Prox.elasticNet(vec(w), vec(ridge)),
        x -> sum(i -> w[i] * abs(x[i]) + ridge[i] * x[i] * x[i] / 2),
        y -> sum(i -> Math.pow(max(abs(y[i]) - w[i], 0), 2) / (2 * ridge[i])));
    add(
        "totalVariation",
        Prox.totalVariation(0.7),
        x -> 0.7 * sum(i -> abs(x[i] - x[max(i - 1, 0)])),
        y -> runningSumsWithin(-0.7, 0.7, y));
    double[] falling = sizes(each(i -> w[i] + (n % 2) * 0.1));
    add(
        "slope",
        Prox.slope(vec(falling)),
        x -> dot(falling, sizes(x)),
        y -> {
          double[] reached = running(sizes(y));
          double[] allowed = running(falling);
          return sum(k -> atMost(reached[k], allowed[k]));
        });
  }

  private void groups() {
    int count = (n + 2) / 3;
    long[] sizes = IntStream.range(0, count).mapToLong(k -> Math.min(3, n - 3 * k)).toArray();
    double[] w = random.doubles(count, 0.1, 2).toArray();
    for (double l1 : new double[] {0, 0.4}) {
      add(
          "groupLasso " + l1,
          l1 == 0 ? Prox.groupLasso(sizes, vec(w)) : Prox.sparseGroupLasso(l1, sizes, vec(w)),
          x ->
              l1 * l1(x)
                  + sum(i -> i % 3 > 0 ? 0 : w[i / 3] * norm(Arrays.copyOfRange(x, i, i + 3))),
          y -> {
            double[] beyond = each(i -> max(abs(y[i]) - l1, 0));
            return sum(
                i -> i % 3 > 0 ? 0 : atMost(norm(Arrays.copyOfRange(beyond, i, i + 3)), w[i / 3]));
          });
    }
  }

  private void losses() {
    add(
        "huber",
        Prox.huber(0.7),
        total(t -> abs(t) <= 0.7 ? t * t / 2 : 0.7 * (abs(t) - 0.35)),
        total(t -> t * t / 2 + atMost(abs(t), 0.7)));
    add(
        "pinball",
        Prox.pinball(0.25, 2),
        total(t -> max(0.5 * t, -1.5 * t)),
        total(t -> atMost(-1.5, t) + atMost(t, 0.5)));
    add(
        "logBarrier",
        Prox.logBarrier(),
        total(t -> t > 0 ? -Math.log(t) : INF),
        total(t -> t < 0 ? -1 - Math.log(-t) : INF));
    add(
        "entropy",
        Prox.entropy(),
        total(t -> t > 0 ? t * Math.log(t) : atMost(0, t)),
        total(t -> Math.exp(t - 1)));
    entries.add(
        new Entry(
            "hinge",
            Prox.hinge(2),
            total(t -> 2 * max(0, 1 - t)),
            total(t -> t + atMost(-2, t) + atMost(t, 0)),
            true));
  }

  /**
   * Near the edge of its domain the definition may reject what rounding has moved: see the test.
   */
  private Entry composed(Entry e) {
    Prox p = e.prox();
    ToDoubleFunction<double[]> f = e.primal();
    double[] c = each(_ -> random.nextGaussian());
    double[] centre = each(i -> unit * c[i]);
    double a = random.nextDouble(0.2, 5);
    return switch (random.nextInt(n < 3 ? 4 : 5)) {
      case 0 -> rule(e, "scale", p.scale(a), x -> a * f.applyAsDouble(x));
      case 1 ->
          rule(
              e,
              "translate",
              p.translate(vec(centre)),
              x -> f.applyAsDouble(each(i -> x[i] - centre[i])));
      case 2 -> rule(e, "tilt", p.tilt(vec(c)), x -> f.applyAsDouble(x) + dot(c, x));
      case 3 ->
          rule(
              e,
              "plusQuadratic",
              p.plusQuadratic(a / unit),
              x -> f.applyAsDouble(x) + a / unit * dot(x, x) / 2);
      default -> rule(e, "blocks", Prox.blocks(new long[] {n}, p), f);
    };
  }

  private static Entry rule(Entry e, String name, Prox prox, ToDoubleFunction<double[]> primal) {
    return new Entry(e.name() + "." + name, prox, primal, null, true);
  }

  private void add(
      String name,
      Prox prox,
      ToDoubleFunction<double[]> primal,
      @Nullable ToDoubleFunction<double[]> dual) {
    entries.add(new Entry(name, prox, primal, dual, false));
  }

  private Vec vec(double[] values) {
    return Vec.of(arena, values);
  }

  private double[] each(IntToDoubleFunction entry) {
    return IntStream.range(0, n).mapToDouble(entry).toArray();
  }

  private double sum(IntToDoubleFunction term) {
    double sum = 0;
    for (int i = 0; i < n; i++) {
      sum += term.applyAsDouble(i);
    }
    return sum;
  }

  private ToDoubleFunction<double[]> total(DoubleUnaryOperator term) {
    return x -> sum(i -> term.applyAsDouble(x[i]));
  }

  private double runningSumsWithin(double low, double high, double[] y) {
    double[] sums = running(y);
    double noise = 1e-11 * l1(y);
    return atMost(abs(sums[n - 1]), noise)
        + sum(k -> atMost(low - noise, sums[k]) + atMost(sums[k], high + noise));
  }

  private static double onPlane(double[] a, double b, double[] x) {
    return atMost(abs(dot(a, x) - b), 1e-10 * norm(a) * norm(x));
  }

  private static double atMost(double a, double b) {
    return a <= b || a - b <= 1e-11 * Math.min(abs(a), abs(b)) ? 0 : INF;
  }

  private static double[] running(double[] x) {
    double[] sums = x.clone();
    for (int i = 1; i < sums.length; i++) {
      sums[i] += sums[i - 1];
    }
    return sums;
  }

  private static double[] sizes(double[] x) {
    return Arrays.stream(x).map(t -> -abs(t)).sorted().map(Math::abs).toArray();
  }

  private static double top(double[] x) {
    return Arrays.stream(x).max().orElseThrow();
  }

  private static double l1(double[] x) {
    return Arrays.stream(x).map(Math::abs).sum();
  }

  static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }

  static double norm(double[] x) {
    double largest = 0;
    for (double t : x) {
      largest = max(largest, abs(t));
    }
    double squares = 0;
    for (double t : x) {
      squares += t == 0 ? 0 : (t / largest) * (t / largest);
    }
    return largest * Math.sqrt(squares);
  }
}
