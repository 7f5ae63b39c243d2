package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;

/** The points of a box with ⟨normal, x⟩ = offset. {@link Knapsack} has the projection. */
record CutBox(Vec lower, Vec upper, Vec normal, double offset) {
  static Prox of(Vec lower, Vec upper, Vec normal, double offset) {
    normal.requireSize("normal", lower.size());
    var set = new CutBox(lower, upper, normal, Checks.finite("offset", offset));
    try (Arena arena = Arena.ofConfined()) {
      set.bind(Workspace.of(arena), lower.size());
    }
    return set.prox();
  }

  private Knapsack bind(Workspace workspace, long size) {
    new Box(lower, upper).bind(workspace, size);
    var knapsack = new Knapsack(this, workspace);
    Formula.watch(workspace, knapsack::renew);
    return knapsack;
  }

  private Prox prox() {
    return new Formula(
        Formula.SET,
        (workspace, size) -> {
          Knapsack knapsack = bind(workspace, size);
          return (_, _, in, out) -> knapsack.project(1, in, out);
        },
        (x, workspace) ->
            new Box(lower, upper).value(x)
                + BuiltInProx.indicator(bind(workspace, x.size()).isOnPlane(x)),
        this::support);
  }

  private Prox support() {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> {
          Knapsack knapsack = bind(workspace, size);
          return (step, _, in, out) -> knapsack.remainder(step, in, out);
        },
        (y, workspace) -> {
          bind(workspace, y.size());
          return supportAt(y);
        },
        this::prox);
  }

  /** Returns the greatest ⟨y, x⟩: the least λ·offset + the box's support at y − λ·normal. */
  private double supportAt(Vec y) {
    double multiplier = multiplier(y);
    double noise = 4 * BuiltInProx.slack(y) * Entries.largest(y);
    double sum = multiplier * offset;
    for (long i = 0; i < y.size(); i++) {
      double reduced = y.get(i) - multiplier * normal.get(i);
      double bound = (reduced > 0 ? upper : lower).get(i);
      sum += Double.isInfinite(bound) && Math.abs(reduced) <= noise ? 0 : reduced * bound;
    }
    return sum;
  }

  /** Finds that λ by bisection. It is one of the ratios yᵢ/normalᵢ. */
  private double multiplier(Vec y) {
    double low = Double.MAX_VALUE;
    double high = -Double.MAX_VALUE;
    for (long i = 0; i < y.size(); i++) {
      double ratio = y.get(i) / normal.get(i);
      if (Double.isFinite(ratio)) {
        low = Math.min(low, ratio);
        high = Math.max(high, ratio);
      }
    }
    double middle = low > high ? 0 : Knapsack.between(low, high);
    while (low < middle && middle < high) {
      double reached = 0;
      for (long i = 0; i < y.size(); i++) {
        double a = normal.get(i);
        reached += a == 0 ? 0 : a * (y.get(i) > middle * a ? upper : lower).get(i);
      }
      if (reached > offset) {
        low = middle;
      } else {
        high = middle;
      }
      middle = Knapsack.between(low, high);
    }
    return middle;
  }
}
