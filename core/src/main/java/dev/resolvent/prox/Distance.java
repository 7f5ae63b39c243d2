package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** The Euclidean distance to a set. */
final class Distance {
  private Distance() {}

  static Prox to(Resolvent set) {
    if (!set.isProjection()) {
      throw new IllegalArgumentException(
          "set must be a projection: a built-in set, or your own given to Resolvent.projection");
    }
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> approach(Action.of(set, workspace, size), workspace, size),
        (x, workspace) -> {
          Vec gap = workspace.vector(x.size());
          Action.of(set, workspace, x.size()).apply(1, null, x, gap);
          gap.setCombination(1, x, -1, gap);
          return gap.norm();
        },
        () -> conjugate(set));
  }

  /** The prox walks towards the set, by at most the step. */
  private static Action approach(Action projection, Workspace workspace, long size) {
    Vec nearest = workspace.vector(size);
    Vec gap = workspace.vector(size);
    return new Action.Declared(
        false,
        projection.isCostly(),
        projection::offset,
        (step, _, in, out) -> {
          projection.apply(1, null, in, nearest);
          gap.setCombination(1, nearest, -1, in);
          double distance = gap.norm();
          if (distance <= step) {
            out.copyFrom(nearest);
          } else {
            out.setCombination(1, in, step / distance, gap);
          }
        });
  }

  /** The set's support function on the unit ball, whose prox is the one and then the other. */
  private static Prox conjugate(Resolvent set) {
    Prox support =
        set instanceof Prox prox ? prox.conjugate() : Moreau.conjugate(set, () -> to(set));
    Prox ball = new Ball(1);
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> {
          Action first = Action.of(support, workspace, size);
          return new Action.Declared(
              false,
              first.isCostly(),
              () -> 0,
              (step, _, in, out) -> {
                first.apply(step, null, in, out);
                ball.resolve(1, out, out);
              });
        },
        (y, workspace) -> ball.value(y) + Rounding.valueNear(support, y, y.norm(), workspace),
        () -> to(set));
  }
}
