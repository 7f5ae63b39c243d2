package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;

/** The ball of the ℓ₁ norm, and its conjugate the ℓ∞ norm: the simplex, applied to the sizes. */
final class L1Ball {
  private L1Ball() {}

  static Prox of(double radius) {
    return new Formula(
        Formula.SET,
        (workspace, size) -> {
          Vec ones = Entries.ones(workspace);
          Vec sizes = workspace.vector(size);
          return (_, _, in, out) -> {
            Entries.withSigns(in, ones, sizes);
            if (!(sizes.sum() <= radius)) {
              Simplex.project(radius, sizes.segment(), sizes.segment(), 0, size);
            }
            Entries.withSigns(sizes, in, out);
          };
        },
        (x, workspace) -> {
          Vec sizes = workspace.vector(x.size());
          Entries.withSigns(x, Entries.ones(workspace), sizes);
          return BuiltInProx.indicator(sizes.sum() <= radius * (1 + Simplex.sumSlack(x)));
        },
        () -> conjugate(radius));
  }

  private static Prox conjugate(double weight) {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> {
          Vec ones = Entries.ones(workspace);
          Vec sizes = workspace.vector(size);
          return (step, _, in, out) -> {
            Entries.withSigns(in, ones, sizes);
            double cut = step * weight;
            double level = sizes.sum() <= cut ? 0 : Math.max(0, Simplex.level(sizes, cut));
            Entries.clamp(in, 0 - level, level, out);
          };
        },
        (y, _) -> weight * Entries.largest(y),
        () -> of(weight));
  }
}
