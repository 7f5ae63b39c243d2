package dev.resolvent.prox;

import static dev.resolvent.prox.Catalogue.dot;
import static dev.resolvent.prox.Catalogue.norm;
import static java.lang.Math.abs;
import static org.assertj.core.api.Assertions.assertThat;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.prox.Catalogue.Entry;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What makes a map the prox of a function, for every entry, its conjugate and its compositions. */
class CataloguePropertyTest {
  /** A sum of 530 terms may be off by 1e-13 of their size, and these checks chain a few. */
  private static final double ROUNDING = 1e-11;

  private static final int ROUNDS = Integer.getInteger("resolvent.test.rounds", 1);

  private final List<String> failures = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7, 8, 9, 10, 17, 25, 33, 530})
  void everyProxIsFirmlyNonexpansiveOptimalAndObeysMoreau(int n) {
    for (int round = 0; round < (n > 100 ? ROUNDS : 4 * ROUNDS); round++) {
      var random = new SplittableRandom(1000L * round + n);
      double unit = new double[] {1, 1e-20, 1, 1e20}[round % 4];
      var catalogue = new Catalogue(n, unit, random);
      for (List<Entry> entries :
          List.of(catalogue.entries(), catalogue.compositions(), catalogue.matrices())) {
        for (Entry entry : entries) {
          try (Arena arena = Arena.ofConfined()) {
            var trial = new Trial(entry, n, unit, random, arena);
            trial.run(unit * random.nextDouble(0.1, 3), unit);
            trial.run(unit * 1e-3, unit * 1e-2);
            trial.run(unit * 40, unit * 5);
            trial.run(unit, unit * 1e17);
            trial.run(1e-100, unit);
            trial.run(1e100, unit);
          }
        }
      }
    }
    assertThat(failures).isEmpty();
  }

  private final class Trial {
    private final Entry entry;
    private final Workspace workspace;
    private final Prox conjugate;
    private final Resolvent primal;
    private final Resolvent dual;
    private final double unit;
    private final SplittableRandom random;
    private final Vec in;
    private final Vec out;
    private String context = "";

    Trial(Entry entry, int n, double unit, SplittableRandom random, Arena arena) {
      this.entry = entry;
      this.unit = unit;
      this.random = random;
      conjugate = entry.prox().conjugate();
      workspace = Workspace.of(arena);
      primal = entry.prox().bind(workspace, n);
      dual = conjugate.bind(workspace, n);
      in = Vec.allocate(arena, n);
      out = Vec.allocate(arena, n);
    }

    void run(double step, double spread) {
      context = entry.name() + ", unit " + unit + ", step " + step + ", spread " + spread;
      double[] v = point(spread);
      double[] p = resolve(primal, step, v);
      double[] q = resolve(dual, 1 / step, combine(1 / step, v, 0, v));
      double offsets = entry.shifted() ? (1 + unit + step) * Math.sqrt(v.length) : 0;
      double size = norm(v) + norm(p) + offsets;
      double error = ROUNDING * size;
      expect(Double.isFinite(size + norm(q)), "finite");
      expect(norm(combine(1, combine(1, v, -1, p), -step, q)) <= error, "Moreau's identity");

      double[] other = combine(1, v, 1, point(random.nextBoolean() ? spread : 1e-3 * spread));
      double[] moved = combine(1, resolve(primal, step, other), -1, p);
      double[] apart = combine(1, other, -1, v);
      double room = (error + ROUNDING * norm(other)) * (norm(apart) + norm(moved));
      expect(dot(moved, moved) <= dot(moved, apart) + room, "firmly nonexpansive");

      double atP = value(entry.prox(), entry.primal(), p);
      double atQ = value(conjugate, entry.dual(), q);
      expect(Double.isFinite(atP), "accepts its own output");
      expect(Double.isFinite(atQ), "its conjugate accepts its own output");
      // Equality in Fenchel's inequality says that q is a subgradient at p.
      double terms = abs(atP) + abs(atQ) + size * (norm(q) + (entry.shifted() ? size / step : 0));
      if (entry.name().contains("plusQuadratic")) {
        // Its conjugate holds a squared distance from q, and so the square of q's rounding.
        terms += ROUNDING * unit * dot(q, q);
      }
      expect(abs(atP + atQ - dot(p, q)) <= ROUNDING * (terms + v.length * unit), "optimal");
      for (double reach : new double[] {1e-3, 1}) {
        double[] z = resolve(primal, 1e-6 * unit, combine(1, p, reach, point(spread)));
        double atZ = value(entry.prox(), entry.primal(), z);
        double slack = ROUNDING * (terms + abs(atZ) + norm(z) * norm(q) + v.length * unit);
        expect(dot(z, q) <= atZ + atQ + slack, "Fenchel's inequality");
      }
      if (step == unit * 40) {
        value(entry.prox(), entry.primal(), v);
        value(conjugate, entry.dual(), point(2));
      }
    }

    /** Returns the library's value, which must be that of the definition. */
    private double value(Prox prox, @Nullable ToDoubleFunction<double[]> definition, double[] x) {
      in.copyFrom(x);
      double value = prox.value(in);
      double expected = definition == null ? value : definition.applyAsDouble(x);
      // Taking an offset off again may round a point to just outside the domain.
      boolean pardoned = entry.shifted() && expected == Catalogue.INF;
      double size = abs(value) + norm(x) + (entry.shifted() ? x.length * (unit + 1) : 0);
      expect(
          value == expected
              || pardoned
              || (Double.isFinite(value) && abs(value - expected) <= ROUNDING * size),
          "the value is " + value + " for " + expected);
      return value;
    }

    /** Half of the points have ties and zeros. */
    private double[] point(double spread) {
      boolean whole = random.nextBoolean();
      double[] x = new double[(int) in.size()];
      Arrays.setAll(x, _ -> spread * (whole ? random.nextInt(-2, 3) : random.nextGaussian()));
      return x;
    }

    private double[] resolve(Resolvent resolvent, double step, double[] v) {
      in.copyFrom(v);
      workspace.prepare();
      resolvent.resolve(step, in, out);
      expect(Arrays.equals(in.toArray(), v), "leaves its input alone");
      workspace.prepare();
      resolvent.resolve(step, in, in);
      expect(Arrays.equals(in.toArray(), out.toArray()), "works in place");
      return out.toArray();
    }

    private void expect(boolean holds, String property) {
      if (!holds) {
        failures.add(context + ": " + property);
      }
    }
  }

  static double[] combine(double a, double[] x, double b, double[] y) {
    double[] sum = new double[x.length];
    Arrays.setAll(sum, i -> a * x[i] + b * y[i]);
    return sum;
  }
}
