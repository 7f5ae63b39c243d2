package dev.resolvent.operator;

import dev.resolvent.offheap.Vec;
import java.lang.foreign.Arena;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** An operator that is the gradient of a convex function f. */
public interface Gradient extends Operator {

  /** Returns f(x). It may allocate. */
  double value(Vec x);

  /** Declares that an operator is the gradient of a function. */
  static Gradient of(ToDoubleFunction<Vec> function, Operator gradient) {
    Objects.requireNonNull(function, "function");
    Objects.requireNonNull(gradient, "gradient");
    return new Gradient() {
      @Override
      public double value(Vec x) {
        return function.applyAsDouble(x);
      }

      @Override
      public void apply(Vec x, Vec out) {
        gradient.apply(x, out);
      }

      @Override
      public Operator bind(Arena arena, long dimension) {
        return gradient.bind(arena, dimension);
      }

      @Override
      public boolean isKnownMonotone() {
        return gradient.isKnownMonotone();
      }
    };
  }
}
