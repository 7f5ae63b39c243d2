package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;
import dev.resolvent.operator.Operator;

/** All that a user may ask about one point, of the minimisation. It allocates only when built. */
public final class Reading {
  public final Errors errors;
  public final Vec point;
  public final Vec value;
  public double objective;
  public double worstViolation;
  public int worstRow = -1;

  private final Program program;
  private final Operator operator;
  private final Vec x;
  private final Vec curved;

  public Reading(Program program, Workspace workspace) {
    this.program = program;
    errors = new Errors(program, workspace);
    operator = new KktOperator(program).bind(workspace, program.size());
    point = workspace.vector(program.size());
    value = workspace.vector(program.size());
    x = point.slice(0, program.variables);
    curved = workspace.vector(program.variables);
  }

  public void measure(Vec z) {
    z.requireSize("z", program.size());
    z.requireFinite("z");
    point.copyFrom(z);
    operator.apply(point, value);
    errors.measure(point, value);
    program.quadratic.multiply(x, curved);
    objective = 0.5 * curved.dot(x) + program.cost.dot(x) + program.constant;
    worstViolation = 0;
    worstRow = -1;
    for (int j = 0; j < program.variables; j++) {
      double beyond = Math.max(program.lower.get(j) - x.get(j), x.get(j) - program.upper.get(j));
      worstViolation = Math.max(worstViolation, beyond);
    }
    for (int i = 0; i < program.constraints; ) {
      double violation = errors.violation(i);
      if (violation > worstViolation) {
        worstViolation = violation;
        worstRow = i;
      }
      int cone = program.cones.ownerOf(program.variables + i);
      i = cone < 0 ? i + 1 : program.cones.to(cone) - program.variables;
    }
  }

  /** Returns (Ax)ᵢ, or for a row of a cone (Gx + h)ᵢ. */
  public double activity(int row) {
    return value.get(program.variables + row) + program.offset(row);
  }
}
