package dev.resolvent.prox;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.simd.Kernel;

/** l1·‖x‖₁ + Σ weightsₖ·‖xₖ‖ over consecutive groups. Its prox is the one, and then the other. */
final class GroupLasso {
  private final double l1;
  private final long[] starts;
  private final Vec weights;
  private final ElasticNet lasso;

  GroupLasso(double l1, long[] sizes, Vec weights) {
    this.l1 = l1;
    lasso = new ElasticNet(l1, 0);
    starts = Product.starts(sizes);
    weights.requireSize("weights", sizes.length);
    this.weights = Checks.nonNegative("weights", weights);
  }

  private void watch(Workspace workspace, long size) {
    Checks.dimension("the group lasso", starts[starts.length - 1], size);
    Formula.watch(workspace, () -> Checks.nonNegative("weights", weights));
  }

  private double norm(Vec x, int group) {
    return Kernel.DOT.active().level1().norm(x.segment(), starts[group], starts[group + 1]);
  }

  Prox prox() {
    return new Formula(
        Formula.FUNCTION,
        (workspace, size) -> {
          watch(workspace, size);
          return (step, _, in, out) -> {
            lasso.resolve(step, in, out);
            for (int k = 0; k < starts.length - 1; k++) {
              Ball.shrink(
                  step * weights.get(k), out.segment(), out.segment(), starts[k], starts[k + 1]);
            }
          };
        },
        (x, workspace) -> {
          watch(workspace, x.size());
          double sum = lasso.value(x);
          for (int k = 0; k < starts.length - 1; k++) {
            sum += weights.get(k) * norm(x, k);
          }
          return sum;
        },
        this::conjugate);
  }

  /** The conjugate is a set: for each group, the sum of a cube and a ball. */
  private Prox conjugate() {
    return new Formula(
        Formula.SET,
        (workspace, size) -> {
          watch(workspace, size);
          Vec beyond = workspace.vector(size);
          return (_, _, in, out) -> {
            lasso.resolve(1, in, beyond);
            for (int k = 0; k < starts.length - 1; k++) {
              Ball.project(
                  weights.get(k), beyond.segment(), beyond.segment(), starts[k], starts[k + 1]);
            }
            Entries.clamp(in, -l1, l1, out);
            out.setCombination(1, out, 1, beyond);
          };
        },
        (y, workspace) -> {
          watch(workspace, y.size());
          Vec beyond = workspace.vector(y.size());
          lasso.resolve(1, y, beyond);
          boolean inside = true;
          for (int k = 0; k < starts.length - 1; k++) {
            inside &= norm(beyond, k) - weights.get(k) <= BuiltInProx.slack(y) * norm(y, k);
          }
          return BuiltInProx.indicator(inside && Double.isFinite(y.norm()));
        },
        this::prox);
  }
}
