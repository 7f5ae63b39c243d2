package dev.resolvent.program;

import dev.resolvent.internal.Checks;
import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;
import dev.resolvent.operator.Saddle;
import java.lang.foreign.Arena;

/** F(x, y) = (Qx + c − Aᵀy, Ax). */
public record KktOperator(Program program) implements Saddle {
  @Override
  public void apply(Vec z, Vec out) {
    try (Arena arena = Arena.ofConfined()) {
      bind(Workspace.of(arena), z.size()).apply(z, out);
    }
  }

  @Override
  public Operator bind(Workspace workspace, long dimension) {
    Checks.dimension("the program", program.size(), dimension);
    int n = program.variables;
    Vec x = workspace.vector(n);
    Vec gradient = workspace.vector(n);
    Vec pull = workspace.vector(n);
    return (z, out) -> {
      program.rows.multiply(z, 0, out, n);
      program.columns.multiply(z, n, pull, 0);
      if (program.quadratic.entries == 0) {
        gradient.setCombination(1, program.cost, -1, pull);
      } else {
        x.copyFrom(z, 0, 0, n);
        program.quadratic.multiply(x, gradient);
        gradient.setCombination(1, gradient, 1, program.cost);
        gradient.setCombination(1, gradient, -1, pull);
      }
      out.copyFrom(gradient, 0, 0, n);
    };
  }

  @Override
  public boolean isKnownMonotone() {
    return true;
  }

  @Override
  public long primalSize() {
    return program.variables;
  }

  @Override
  public long dualSize() {
    return program.constraints;
  }
}
