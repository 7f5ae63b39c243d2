package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * New proxes from old. The conjugate of each rule is another rule applied to the conjugate, so
 * Moreau's identity, which cancels, is needed only for a user's own prox.
 */
final class Calculus {
  private Calculus() {}

  /** Returns factor·P(x/stretch). */
  static Prox scale(Prox p, double factor, double stretch) {
    return new Formula(
        p::isProjection,
        (workspace, size) -> {
          Action inner = Action.of(p, workspace, size);
          double rate = factor / stretch / stretch;
          return new Action.Declared(
              inner.isSeparable(),
              inner.isCostly(),
              () -> Math.abs(stretch) * inner.offset(),
              (step, metric, in, out) -> {
                if (stretch == 1) {
                  inner.apply(Rounding.step(step * rate), metric, in, out);
                } else {
                  out.setScaled(1 / stretch, in);
                  inner.apply(Rounding.step(step * rate), metric, out, out);
                  out.setScaled(stretch, out);
                }
              });
        },
        (x, workspace) -> {
          if (stretch == 1) {
            return factor * p.value(x);
          }
          Vec inner = workspace.vector(x.size());
          inner.setScaled(1 / stretch, x);
          return factor * Rounding.valueNear(p, inner, inner.norm(), workspace);
        },
        () -> scale(p.conjugate(), factor, factor / stretch));
  }

  /** Returns P(x − centre). */
  static Prox translate(Prox p, Vec centre, String name) {
    centre.requireFinite(name);
    return new Formula(
        p::isProjection,
        (workspace, size) -> {
          watch(name, centre, workspace, size);
          Action inner = Action.of(p, workspace, size);
          return new Action.Declared(
              inner.isSeparable(),
              inner.isCostly(),
              () -> centre.norm() + inner.offset(),
              (step, metric, in, out) -> {
                out.setCombination(1, in, -1, centre);
                inner.apply(step, metric, out, out);
                out.setCombination(1, out, 1, centre);
              });
        },
        (x, workspace) -> {
          watch(name, centre, workspace, x.size());
          Vec inner = workspace.vector(x.size());
          inner.setCombination(1, x, -1, centre);
          return Rounding.valueNear(p, inner, x.norm() + centre.norm(), workspace);
        },
        () -> tilt(p.conjugate(), centre, name));
  }

  /** Returns P(x) + ⟨slope, x⟩. */
  static Prox tilt(Prox p, Vec slope, String name) {
    slope.requireFinite(name);
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> {
          watch(name, slope, workspace, size);
          Action inner = Action.of(p, workspace, size);
          Vec weighted = workspace.vector(inner.isSeparable() ? size : 0);
          return inner.wrappedIn(
              (step, metric, in, out) -> {
                if (metric != null) {
                  weighted.setWeighted(metric, slope);
                }
                out.setCombination(1, in, -step, metric == null ? slope : weighted);
                inner.apply(step, metric, out, out);
              });
        },
        (x, workspace) -> {
          watch(name, slope, workspace, x.size());
          return p.value(x) + slope.dot(x);
        },
        () -> translate(p.conjugate(), slope, name));
  }

  private static void watch(String name, Vec data, Workspace workspace, long size) {
    data.requireSize(name, size);
    Formula.watch(workspace, () -> data.requireFinite(name));
  }

  /** Returns P(x) + (weight/2)·‖x‖², for a positive weight. */
  static Prox plusQuadratic(Prox p, double weight) {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> {
          Action inner = Action.of(p, workspace, size);
          Action ridge = Action.of(new ElasticNet(0, weight), workspace, size);
          Vec shorter = workspace.vector(inner.isSeparable() ? size : 0);
          return inner.wrappedIn(
              (step, metric, in, out) -> {
                // The point and its step are both divided by 1 + step·weight.
                ridge.apply(step, metric, in, out);
                if (metric == null) {
                  inner.apply(Rounding.step(1 / (1 / step + weight)), null, out, out);
                } else {
                  ridge.apply(step, metric, metric, shorter);
                  inner.apply(step, shorter, out, out);
                }
              });
        },
        (x, _) -> p.value(x) + ElasticNet.penalty(x.norm(), 0, weight),
        () -> envelope(p.conjugate(), weight));
  }

  /** Returns Moreau's envelope: the least P(z) + ‖x − z‖²/(2·width). */
  private static Prox envelope(Prox p, double width) {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> smoothed(Action.of(p, workspace, size), width, workspace, size),
        (x, workspace) -> {
          Vec z = workspace.vector(x.size());
          p.resolve(width, x, z);
          double there = p.value(z);
          z.setCombination(1, x, -1, z);
          return there + ElasticNet.penalty(z.norm(), 0, 1 / width);
        },
        () -> plusQuadratic(p.conjugate(), width));
  }

  /** The envelope's prox is a mean of the input and of P's prox with a longer step. */
  private static Action smoothed(Action inner, double width, Workspace workspace, long size) {
    Vec z = workspace.vector(size);
    Vec longer = workspace.vector(inner.isSeparable() ? size : 0);
    return inner.wrappedIn(
        (step, metric, in, out) -> {
          if (metric == null) {
            inner.apply(step + width, null, in, z);
            out.setCombination(width / (step + width), in, step / (step + width), z);
            return;
          }
          for (long i = 0; i < size; i++) {
            longer.set(i, step * metric.get(i) + width);
          }
          inner.apply(1, longer, in, z);
          for (long i = 0; i < size; i++) {
            double sum = longer.get(i);
            out.set(i, width / sum * in.get(i) + step * metric.get(i) / sum * z.get(i));
          }
        });
  }
}
