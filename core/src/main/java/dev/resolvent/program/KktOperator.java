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
    Split point = Split.of(program, workspace);
    Split value = Split.of(program, workspace);
    Vec curved = workspace.vector(program.quadratic.entries == 0 ? 0 : program.variables);
    return (z, out) -> {
      point.all().copyFrom(z);
      program.rows.multiply(point.x(), value.y());
      program.columns.multiply(point.y(), value.x());
      value.x().setCombination(1, program.cost, -1, value.x());
      if (curved.size() > 0) {
        program.quadratic.multiply(point.x(), curved);
        value.x().setCombination(1, value.x(), 1, curved);
      }
      out.copyFrom(value.all());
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
