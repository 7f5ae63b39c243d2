package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.lang.foreign.Arena;
import java.util.function.BiFunction;

/** A prox that is a case of another, whose vectors can be made only once the dimension is known. */
record Deferred(BiFunction<Workspace, Long, Prox> maker, boolean isSet, boolean hasSetAsConjugate)
    implements Prox {

  static Prox weightedL1(Vec weights) {
    Checks.nonNegative("weights", weights);
    return new Deferred(
        (workspace, size) -> {
          Checks.dimension("the weighted l1 norm", weights.size(), size);
          Formula.watch(workspace, () -> Checks.nonNegative("weights", weights));
          return new WeightedElasticNet(weights, workspace.vector(size));
        },
        false,
        true);
  }

  static Prox hinge(double weight) {
    Prox atZero = new Interval(-Checks.nonNegative("weight", weight), 0).conjugate();
    return new Deferred(
        (workspace, size) -> atZero.translate(Entries.filled(workspace, size, 1)), false, false);
  }

  static Prox cappedSimplex(double total, double cap) {
    Checks.positive("total", total);
    Checks.require(cap > 0, "cap", "positive", cap);
    return new Deferred(
        (workspace, size) -> {
          if (size * cap * (1 + Math.ulp(1.0)) < total) {
            throw new IllegalArgumentException(
                "the capped simplex is empty: %d entries of at most cap = %s cannot reach total = %s"
                    .formatted(size, cap, total));
          }
          Vec caps = Entries.filled(workspace, size, cap);
          return Prox.cutBox(
              workspace.vector(size), caps, Entries.filled(workspace, size, 1), total);
        },
        true,
        false);
  }

  @Override
  public void resolve(double step, Vec in, Vec out) {
    try (Arena arena = Arena.ofConfined()) {
      bind(Workspace.of(arena), in.size()).resolve(step, in, out);
    }
  }

  @Override
  public Resolvent bind(Workspace workspace, long dimension) {
    return maker.apply(workspace, dimension).bind(workspace, dimension);
  }

  @Override
  public double value(Vec x) {
    try (Arena arena = Arena.ofConfined()) {
      return maker.apply(Workspace.of(arena), x.size()).value(x);
    }
  }

  @Override
  public boolean isProjection() {
    return isSet;
  }

  @Override
  public Prox conjugate() {
    return new Deferred(
        maker.andThen(Prox::conjugate),
        /* isSet= */ hasSetAsConjugate,
        /* hasSetAsConjugate= */ isSet);
  }
}
