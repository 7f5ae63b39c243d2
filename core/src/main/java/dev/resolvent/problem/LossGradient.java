package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.operator.Gradient;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.ScratchOperator;
import java.lang.foreign.Arena;

/** The operator Aᵀφ′(Ax, b). */
final class LossGradient extends ScratchOperator implements Gradient {
  private final Observations data;

  LossGradient(Observations data) {
    this.data = data;
  }

  @Override
  public Operator bind(Arena arena, long dimension) {
    Checks.dimension("the loss", data.features().columns(), dimension);
    var sweep = new LossSweep(data, arena);
    return (x, out) -> sweep.gradient(x, 0, out);
  }

  @Override
  public double value(Vec x) {
    return LossSweep.value(data, x, 0);
  }

  @Override
  public boolean isKnownMonotone() {
    return true;
  }
}
