package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The sorted ℓ₁ norm. Its prox sorts the sizes, subtracts the weights, and restores the order by an
 * isotonic projection (Bogdan, van den Berg, Sabatti, Su and Candès).
 */
final class Slope implements Action {
  private final Vec weights;
  private final Ranking ranking;
  private final Isotonic isotonic;

  private Slope(Vec weights, Workspace workspace, long size) {
    Checks.dimension("the sorted l1 norm", weights.size(), size);
    Formula.watch(workspace, () -> check(weights));
    this.weights = weights;
    ranking = new Ranking(workspace, size);
    isotonic = new Isotonic(workspace, size);
  }

  static Prox of(Vec weights) {
    check(weights);
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> new Slope(weights, workspace, size),
        (x, workspace) -> new Slope(weights, workspace, x.size()).value(x),
        () ->
            Moreau.polar(
                of(weights),
                (workspace, size) -> narrowing(weights, new Ranking(workspace, size))));
  }

  /** Sizes that are further apart than the largest weight are never pooled, however far. */
  private static Action narrowing(Vec weights, Ranking ranking) {
    return (_, _, in, out) -> {
      double gap = 2 * weights.get(0);
      out.copyFrom(in);
      long count = Entries.largest(in) > gap * in.size() ? ranking.sortAbove(0, in) : 0;
      double level = 0;
      for (long k = 0; k < count; k++) {
        level += Math.min(gap, ranking.sizes.get(k) - (k == 0 ? 0 : ranking.sizes.get(k - 1)));
        out.set(ranking.place(k), Math.copySign(level, in.get(ranking.place(k))));
      }
    };
  }

  private static void check(Vec weights) {
    Checks.atLeastOne("the number of weights", weights.size());
    Checks.nonNegative("weights", weights);
    for (long i = 1; i < weights.size(); i++) {
      if (weights.get(i) > weights.get(i - 1)) {
        throw new IllegalArgumentException(
            "weights must not rise, but weights[%d] = %s follows %s"
                .formatted(i, weights.get(i), weights.get(i - 1)));
      }
    }
  }

  @Override
  public void apply(double step, @Nullable Vec metric, Vec in, Vec out) {
    if (Double.isNaN(Entries.max(1, in))) {
      out.fill(Double.NaN);
      return;
    }
    // What the least weight removes is zero, and need not be sorted.
    long count = ranking.sortAbove(step * weights.get(weights.size() - 1), in);
    Vec sizes = ranking.sizes;
    for (long k = 0; k < count; k++) {
      sizes.set(k, sizes.get(k) - step * weights.get(count - 1 - k));
    }
    isotonic.project(sizes, count, sizes);
    for (long k = 0; k < count; k++) {
      double size = sizes.get(k);
      sizes.set(k, size <= 0 ? 0 : Math.copySign(size, in.get(ranking.place(k))));
    }
    out.fill(0);
    for (long k = 0; k < count; k++) {
      out.set(ranking.place(k), sizes.get(k));
    }
  }

  private double value(Vec x) {
    long count = ranking.sortAbove(0, x);
    double sum = Double.isNaN(Entries.max(1, x)) ? Double.NaN : 0;
    for (long k = 0; k < count; k++) {
      sum += ranking.sizes.get(k) * weights.get(count - 1 - k);
    }
    return sum;
  }
}
