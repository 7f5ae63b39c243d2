package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The arithmetic of a bound resolvent, on whole vectors of the right size. It owns its scratch
 * space, allocates nothing, and accepts the same vector as input and output.
 */
@FunctionalInterface
interface Action {
  /** Resolves with the step, times metricᵢ for entry i if there is one. */
  void apply(double step, @Nullable Vec metric, Vec in, Vec out);

  /** Tells whether it takes a metric. */
  default boolean isSeparable() {
    return false;
  }

  /** Returns an action that is declared to take a metric if {@code holds}. */
  static Action separableIf(boolean holds, Action action) {
    return !holds
        ? action
        : new Action() {
          @Override
          public void apply(double step, @Nullable Vec metric, Vec in, Vec out) {
            action.apply(step, metric, in, out);
          }

          @Override
          public boolean isSeparable() {
            return true;
          }
        };
  }

  /** Binds any resolvent. A user's own gets a copy of the input, as it is promised. */
  static Action of(Resolvent resolvent, Workspace workspace, long size) {
    Resolvent bound = resolvent.bind(workspace, size);
    if (bound instanceof Formula.Bound own) {
      return own.action();
    }
    if (bound instanceof RangeResolvent range) {
      return separableIf(
          range.isSeparable(),
          (step, metric, in, out) -> {
            if (metric == null) {
              range.resolve(step, in.segment(), out.segment(), 0, size);
            } else {
              range.resolveEach(step, metric, in, out);
            }
          });
    }
    Vec copy = workspace.vector(size);
    return (step, _, in, out) -> {
      copy.copyFrom(in);
      bound.resolve(step, copy, out);
    };
  }
}
