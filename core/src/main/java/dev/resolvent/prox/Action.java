package dev.resolvent.prox;

import dev.resolvent.internal.Entropic;
import dev.resolvent.internal.Structure;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import java.util.function.DoubleSupplier;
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

  /** See {@link Structure#offset}. */
  default double offset() {
    return 0;
  }

  /** See {@link Structure#isCostly}. */
  default boolean isCostly() {
    return false;
  }

  /** Returns the set that it projects on as an {@link Entropic}, or null. It may allocate. */
  default @Nullable Entropic entropic() {
    return null;
  }

  /** Declares that an action takes a metric. */
  static Action separable(Action action) {
    return new Declared(true, false, () -> 0, action);
  }

  /** Declares that an action decomposes a matrix, and gives NaN for one with no finite norm. */
  static Action onMatrices(Action action) {
    return new Declared(
        false,
        true,
        () -> 0,
        (step, _, in, out) -> {
          if (Double.isFinite(in.norm())) {
            action.apply(step, null, in, out);
          } else {
            out.fill(Double.NaN);
          }
        });
  }

  /** Declares that an action, which calls this one, has its properties. */
  default Action wrappedIn(Action outer) {
    return new Declared(isSeparable(), isCostly(), this::offset, outer);
  }

  /** An action with other properties than a lambda has. */
  record Declared(boolean isSeparable, boolean isCostly, DoubleSupplier offsets, Action action)
      implements Action {
    @Override
    public void apply(double step, @Nullable Vec metric, Vec in, Vec out) {
      action.apply(step, metric, in, out);
    }

    @Override
    public double offset() {
      return offsets.getAsDouble();
    }
  }

  /** Binds any resolvent. A user's own gets a copy of the input, as it is promised. */
  static Action of(Resolvent resolvent, Workspace workspace, long size) {
    Resolvent bound = resolvent.bind(workspace, size);
    if (bound instanceof Formula.Bound own) {
      return own.action();
    }
    if (bound instanceof RangeResolvent range) {
      return new Declared(
          range.isSeparable(),
          range.isCostly(),
          range::offset,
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
