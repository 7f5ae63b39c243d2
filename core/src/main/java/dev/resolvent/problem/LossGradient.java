package dev.resolvent.problem;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Gradient;

/** The operator Aᵀφ′(Ax, b). */
final class LossGradient extends ScratchGradient {
  private final Observations data;

  LossGradient(Observations data) {
    this.data = data;
  }

  @Override
  public Gradient bind(Workspace workspace, long dimension) {
    Checks.dimension("the loss", data.features().columns(), dimension);
    var sweep = new LossSweep(data, workspace);
    return new Gradient() {
      @Override
      public void apply(Vec x, Vec out) {
        sweep.gradient(x, 0, false, out);
      }

      @Override
      public double applyWithValue(Vec x, Vec out) {
        sweep.gradient(x, 0, true, out);
        return sweep.value();
      }

      @Override
      public double value(Vec x) {
        return data.value(x, 0);
      }
    };
  }

  @Override
  public double value(Vec x) {
    return data.value(x, 0);
  }

  @Override
  public boolean isKnownMonotone() {
    return true;
  }
}
