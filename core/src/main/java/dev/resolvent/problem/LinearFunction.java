package dev.resolvent.problem;

import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Gradient;

/** The function ⟨slope, x⟩. */
record LinearFunction(Vec slope) implements Gradient {
  @Override
  public double value(Vec x) {
    return slope.dot(x);
  }

  @Override
  public void apply(Vec x, Vec out) {
    out.copyFrom(slope);
  }

  @Override
  public boolean isKnownMonotone() {
    return true;
  }
}
